name: square-plate
variables:
  E: {distribution: lognormal, log_mean: 1, log_std: 0.1}
  nu: {distribution: uniform, lower: 0.2, upper: 0.4}
let:
  mu: E / (2*(1 + nu))
  lambda: E*nu / ((1 + nu)*(1 - 2*nu))
model:
  type: elasticity
  plane: strain
  material: {young: E, poisson: nu}
  geometry:
    outline: {rectangle: [0, 0, 3, 3]}
    regions:
      corner: {rectangle: [0, 2.5, 0.5, 3]}
  boundary:
    bottom: {ux: 0, uy: 0}
    right: {ux: 0, uy: 0}
    top: {ux: 0, uy: 0}
    left: {ux: 0, uy: 0}
  body_force:
    - -lambda*y*(6*x*y - 12*x + 2*y^3 - 18*y^2 + 45*y - 36)
      + mu*(-12*x^2*y^2 + 54*x^2*y - 54*x^2 + 30*x*y^2 - 150*x*y + 162*x - 4*y^4 + 36*y^3 - 99*y^2 + 90*y)
    - lambda*(-6*x^2*y + 6*x^2 - 8*x*y^3 + 54*x*y^2 - 90*x*y + 36*x + 12*y^3 - 81*y^2 + 162*y - 81)
      + mu*(-12*x^2*y + 12*x^2 - 8*x*y^3 + 54*x*y^2 - 72*x*y + 18*x + 10*y^3 - 75*y^2 + 162*y - 81)
  outputs:
    shear: {field: stress_xy, mean_over: corner}
  mesh: {order: 2, sizes: [0.25, 0.1]}
limit_state: 6.3 - shear
method: {type: agsk-mcs, cov: 0.02}
