# The study of docs/tutorial-solid.md: a pin pulls down on an aluminium bracket's hole. Units: mm, N, MPa.
name: angle-bracket
variables:
  force: {distribution: gumbel, mean: 2000, cov: 0.2}
  E: {distribution: lognormal, mean: 70e3, cov: 0.05}
model:
  type: elasticity
  material: {young: E, poisson: 0.33}
  geometry: {gmsh: angle-bracket.msh}
  boundary:
    wall: {ux: 0, uy: 0, uz: 0}
    bore: {traction: [0, 0, -force / (2 * pi * 8 * 10)]}
  outputs:
    sag: {field: uz, mean_over: tip}
limit_state: 1 + sag
