name: inclined-crack
constants: {half: 500}
variables:
  s: {distribution: lognormal, mean: 100, cov: 0.15}
  a: {distribution: lognormal, mean: 5, cov: 0.2}
  beta: {distribution: uniform, lower: pi/12, upper: pi/4}
  toughness: {distribution: lognormal, mean: 600, cov: 0.1}
model:
  type: elasticity
  plane: strain
  material: {young: 210e3, poisson: 0.3}
  geometry:
    outline: {rectangle: [-half, -half, half, half]}
    cracks:
      flaw: {from: [-a*cos(beta), -a*sin(beta)], to: [a*cos(beta), a*sin(beta)]}
  boundary:
    top: {traction: [0, s]}
    bottom: {traction: [0, -s]}
  outputs:
    K1: {field: KI, crack: flaw}
    K2: {field: KII, crack: flaw}
limit_state: toughness - sqrt(K1^2 + K2^2)
method: {type: enclose, tolerance: 0.05}
