name: thin-ring
variables:
  ri: {distribution: lognormal, mean: 1, cov: 0.1}
  ro: {distribution: normal, mean: 10, cov: 0.1}
  p: {distribution: lognormal, mean: 1, cov: 0.2}
  strength: {distribution: lognormal, mean: 3, cov: 0.2}
model:
  type: elasticity
  solver: bem
  plane: stress
  material: {young: 1, poisson: 0.3}
  geometry:
    outline: {circle: {center: [0, 0], radius: ro, edge: rim}}
    holes:
      - circle: {center: [0, 0], radius: ri, edge: bore}
  boundary:
    rim: {pressure: p}
  outputs:
    stress_a: {field: von_mises, at: [ri, 0]}
    stress_b: {field: von_mises, at: [ro, 0]}
    u_a: {field: ux, at: [ri, 0]}
    u_b: {field: ux, at: [ro, 0]}
  mesh: {elements: [64]}
limit_state: strength - stress_a
method: {type: sorm}
