name: pressurised-hole
constants: {a: 50, b: 100}
variables:
  p: {distribution: lognormal, mean: 100, cov: 0.15}
  allowed: {distribution: lognormal, mean: 260, cov: 0.08}
model:
  type: elasticity
  plane: stress
  material: {young: 210e3, poisson: 0.3}
  geometry:
    outline: {circle: {center: [0, 0], radius: b}}
    holes:
      - circle: {center: [0, 0], radius: a, edge: bore}
    regions:
      half: {rectangle: [0, -b, b, b]}
  boundary:
    bore: {pressure: p}
  outputs:
    hoop: {field: stress_yy, at: [a, 0]}
    peak: {field: von_mises, max_over: all}
    mean_hoop: {field: stress_yy, mean_over: half}
limit_state: allowed - hoop
method: {type: ak-mcs}
