name: every-operation
variables:
  b: {distribution: normal, mean: 1, std: 0.1}
  a: {distribution: normal, mean: 0.5, std: 0.1}
model:
  type: command
  command: [echo, "{{one:%12.5e}}", "{{two}}", "{{mesh_size}}"]
  mesh: {sizes: [0.2, 0.1]}
  outputs:
    y: {file: stdout, regex: '(\S+)', lower: {file: low, regex: '(\d+)'}, upper: {file: high, regex: '(\d+)'}}
let:
  one: -a + a^3 - sqrt(a) * exp(a) / log(a) + log10(a) + sin(a) + cos(a) + tan(a) + asin(a) + acos(a) + atan(a)
  two: sinh(a) + cosh(a) + tanh(a) + abs(a) + sign(a) + a^b + atan2(a, b) + if(a < b, min(a, b), if(a <= 1, max(a, b), 0))
limit_state: 1 - y
