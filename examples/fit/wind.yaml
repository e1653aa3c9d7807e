# A sign fails when the year's strongest wind overloads it. The speeds in wind.csv are synthetic. Units: m/s, Pa.
name: wind
variables:
  speed: {distribution: gumbel, fit: {file: wind.csv, column: speed}}
  resistance: {distribution: lognormal, mean: 1200, cov: 0.1}
limit_state: resistance - 0.6 * speed^2
