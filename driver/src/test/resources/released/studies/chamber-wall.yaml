name: chamber-wall
constants: {pitch: 1.0e-3, channel: 0.5e-3, floor: 1.1e-3, roof: 5.1e-3, outside: 7.1e-3}
variables:
  k_cu: {distribution: normal, mean: 310, cov: 0.02}
  k_ni: {distribution: normal, mean: 75, cov: 0.02}
  T_hot: {distribution: uniform, lower: 810, upper: 990}
  h_hot: {distribution: uniform, lower: 27900, upper: 34100}
  T_out: {distribution: uniform, lower: 278.35, upper: 307.65}
  h_out: {distribution: uniform, lower: 5700, upper: 6300}
  T_cool: {distribution: uniform, lower: 38, upper: 42}
  h_cool: {distribution: uniform, lower: 225000, upper: 275000}
  T_allow: {distribution: uniform, lower: 212.75, upper: 247.25}
model:
  type: heat
  material: {conductivity: k_cu}
  materials:
    jacket: {conductivity: k_ni}
  geometry:
    outline:
      polygon:
        - {at: [0, 0], edge: hot}
        - [pitch, 0]
        - {at: [pitch, outside], edge: outer}
        - [0, outside]
        - {at: [0, roof], edge: coolant}
        - {at: [channel, roof], edge: coolant}
        - {at: [channel, floor], edge: coolant}
        - [0, floor]
    regions:
      jacket: {rectangle: [0, roof, pitch, outside]}
  boundary:
    hot: {convection: {coefficient: h_hot, ambient: T_hot}}
    outer: {convection: {coefficient: h_out, ambient: T_out}}
    coolant: {convection: {coefficient: h_cool, ambient: T_cool}}
  outputs:
    T_max: {field: temperature, max_over: hot}
  mesh: {order: 2, sizes: [4e-5]}
limit_state: T_allow - T_max
method:
  type: ak-mcs
  cov: 0.02
  reduced_basis: {tolerance: 1e-3, preconditioner: mean}
