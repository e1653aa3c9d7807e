name: laminate
constants: {length: 30, width: 20, degree: pi/180}
variables:
  h1: &thickness {distribution: gamma, mean: 0.2, std: 0.02}
  h2: *thickness
  h3: *thickness
  h4: *thickness
  h5: *thickness
  h6: *thickness
  theta1: {distribution: uniform, lower: -2.5, upper: 2.5}
  theta2: {distribution: uniform, lower: 42.5, upper: 47.5}
  theta3: {distribution: uniform, lower: -47.5, upper: -42.5}
  theta4: {distribution: uniform, lower: -47.5, upper: -42.5}
  theta5: {distribution: uniform, lower: 42.5, upper: 47.5}
  theta6: {distribution: uniform, lower: -2.5, upper: 2.5}
model:
  type: laminate
  ply: {e1: 181e3, e2: 10.3e3, nu12: 0.28, g12: 7.17e3, g13: 7.17e3, g23: 3.68e3}
  strength: {xt: 997, xc: 847, yt: 38, yc: 198, s: 60}
  plies:
    - {angle: theta1*degree, thickness: h1}
    - {angle: theta2*degree, thickness: h2}
    - {angle: theta3*degree, thickness: h3}
    - {angle: theta4*degree, thickness: h4}
    - {angle: theta5*degree, thickness: h5}
    - {angle: theta6*degree, thickness: h6}
  pressure: 0.198
  geometry:
    outline: {rectangle: [0, 0, length, width]}
    holes:
      - circle: {center: [length/2, width/2], radius: 4, edge: hole}
  boundary:
    left: {ux: 0, uy: 0, uz: 0, rx: 0, ry: 0}
    right: {traction: [0, 11.1]}
  outputs:
    index: {field: tsai_hill, max_over: hole}
  mesh: {order: 2, sizes: [2]}
limit_state: 1/sqrt(index) - 1      # the margin of safety on the loads
method:
  type: ak-mcs
  cov: 0.02
  reduced_basis: {tolerance: 1e-3, preconditioner: mean}
