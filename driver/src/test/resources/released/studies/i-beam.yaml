name: i-beam
variables:
  t_flange: {distribution: normal, mean: 4, cov: 0.05}
  w_flange: {distribution: lognormal, mean: 20, cov: 0.05}
  t_web: {distribution: lognormal, mean: 6, cov: 0.05}
  l_web: {distribution: normal, mean: 16, cov: 0.05}
  r_fillet: {distribution: normal, mean: 2, cov: 0.05}
  r_hole: {distribution: lognormal, mean: 1.2, cov: 0.05}
  load: {distribution: lognormal, mean: 13, cov: 0.1}
  nu: {distribution: normal, mean: 0.26, cov: 0.1}
  strength: {distribution: lognormal, mean: 250, cov: 0.2}
let:
  web: t_web/2
  flange: w_flange/2
  inner: l_web/2
  outer: l_web/2 + t_flange
model:
  type: elasticity
  solver: bem
  plane: strain
  material: {young: 200e3, poisson: nu}
  geometry:
    outline:
      polygon:
        - {at: [-flange, -outer], edge: bottom}
        - [flange, -outer]
        - [flange, -inner]
        - {at: [web, -inner], fillet: r_fillet}
        - {at: [web, inner], fillet: r_fillet}
        - [flange, inner]
        - {at: [flange, outer], edge: top}
        - [-flange, outer]
        - [-flange, inner]
        - {at: [-web, inner], fillet: r_fillet}
        - {at: [-web, -inner], fillet: r_fillet}
        - [-flange, -inner]
    holes:
      - circle: {center: [0, 0], radius: r_hole, edge: hole}
  boundary:
    top: {traction: [0, load]}
    bottom: {traction: [0, -load]}
  outputs:
    stress: {field: stress_yy, at: [r_hole, 0]}
  mesh: {elements: [30, 120]}
limit_state: strength - stress
method: {type: sorm}
