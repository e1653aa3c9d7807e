// The frame of gamma-frame.yaml. Mesh it with: gmsh -2 gamma-frame.geo
size = 0.3;
Point(1) = {0, 0, 0, size};
Point(2) = {1, 0, 0, size};
Point(3) = {1, 3, 0, size};
Point(4) = {2.8, 3, 0, size};
Point(5) = {2.8, 4, 0, size};
Point(6) = {1.4, 4, 0, size};
Point(7) = {1.4, 3.6, 0, size};
Point(8) = {1, 3.6, 0, size};
Point(9) = {1, 4, 0, size};
Point(10) = {0, 4, 0, size};
For k In {1:9}
  Line(k) = {k, k + 1};
EndFor
Line(10) = {10, 1};
Line(11) = {6, 9};
Curve Loop(1) = {1:10};
Curve Loop(2) = {6, 7, 8, -11};
Plane Surface(1) = {1};
Plane Surface(2) = {2};
Physical Curve("foot") = {1};
Physical Curve("tip") = {4};
Physical Surface("frame") = {1, 2};
Physical Surface("gauge") = {2};
