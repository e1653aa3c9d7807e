name: every-output
variables:
  p: {distribution: normal, mean: 1, std: 0.1}
model:
  type: elasticity
  plane: stress
  material: {young: 1, poisson: 0.3}
  materials: {core: {young: 2, poisson: 0.2}}
  body_force: [x, -p]
  geometry:
    outline: {polygon: [{at: [0, 0], edge: base}, {at: [9, 0], fillet: 0.5}, {at: [9, 9], edge: lid}, [0, 9]]}
    holes: [{circle: {center: [7, 7], radius: 0.5, edge: bore}}]
    regions: {core: {rectangle: [1, 1, 2, 2]}}
    cracks: {notch: {from: [0, 5], to: [2, 5]}}
  boundary: {base: {ux: 0, uy: 0}, bore: {pressure: p}, lid: {traction: [0, p]}}
  mesh: {order: 1, sizes: [1]}
  outputs:
    a: {field: ux, mean_over: lid}
    b: {field: uy, at: [4, 4]}
    c: {field: stress_xx, mean_over: core}
    d: {field: stress_yy, max_over: all}
    e: {field: stress_xy, max_over: bore}
    f: {field: von_mises, max_over: core}
    k: {field: KII, crack: notch}
limit_state: 1 - a
