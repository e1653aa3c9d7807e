# The narrowest cracked plate with beta of at least 3, the error of the mesh included. Units: mm, MPa.
name: plate-width
constants: {width: 7, height: 16, toughness: 22}
variables:
  a: {distribution: beta, alpha: 2, beta: 2, lower: 2, upper: 5}
  theta: {distribution: beta, alpha: 3, beta: 2, lower: -pi/2, upper: pi/2}
model:
  type: elasticity
  plane: strain
  material: {young: 1, poisson: 0.3}
  geometry:
    outline: {rectangle: [0, 0, width, height]}
    cracks:
      notch: {from: [0, height/2], to: [a, height/2]}
  boundary:
    top: {traction: [sin(theta), cos(theta)]}
    bottom: {traction: [-sin(theta), -cos(theta)]}
    right: {traction: [0, sin(theta)]}
    left: {traction: [0, -sin(theta)]}
  outputs:
    K: {field: KI, crack: notch}
limit_state: toughness - K
method: {type: enclose, tolerance: 0.05}
design:
  vary: {width: [6.5, 9]}
  minimize: width
  target: {beta: 3}
