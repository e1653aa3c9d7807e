# A model that is a Python function. Its interpreter stays alive between solves.
name: python-column
variables:
  E: {distribution: lognormal, mean: 210e3, cov: 0.04}
  fy: {distribution: lognormal, mean: 390, cov: 0.07}
  bow: {distribution: lognormal, mean: 2, cov: 0.4}
  P: {distribution: gumbel, mean: 150e3, cov: 0.12}
model:
  type: python
  file: column.py
  function: solve
  parameters: {length: 2000, diameter: 60}
  outputs: [strength]
limit_state: strength - P
