// The ring of examples/pressurised-hole.yaml. Its meshes were written by Gmsh 4.8:
//   gmsh -2 -order ORDER -format mshVERSION [-bin] ring.geo
SetFactory("OpenCASCADE");
Circle(1) = {0, 0, 0, 100};
Circle(2) = {0, 0, 0, 50};
Curve Loop(1) = {1};
Curve Loop(2) = {2};
Plane Surface(1) = {1, 2};
Mesh.MeshSizeMin = 28;
Mesh.MeshSizeMax = 28;
Physical Curve("bore") = {2};
Physical Curve(7) = {1};
Physical Point("datum") = {1};
Physical Surface("steel ring") = {1};
Physical Surface("wall") = {1};
// The meshes named after a form were written with -order 2, or 3 for the cubic one, and one of:
//   -setnumber Mesh.RecombineAll 1;  -part 3 [-part_ghosts];  -save_parametric;  -save_all (order 1)
