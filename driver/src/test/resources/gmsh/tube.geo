// A quarter of a thick tube. Its meshes were written by Gmsh 4.8: gmsh -3 -order ORDER -format mshVERSION [-bin] [-part 2]
SetFactory("OpenCASCADE");
Cylinder(1) = {0, 0, 0, 0, 0, 30, 100, Pi / 2};
Cylinder(2) = {0, 0, 0, 0, 0, 30, 50};
BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};
Physical Surface("bore") = Surface In BoundingBox{-1, -1, -1, 51, 51, 31};
Physical Surface("x0") = Surface In BoundingBox{-1, -1, -1, 1, 101, 31};
Physical Surface("y0") = Surface In BoundingBox{-1, -1, -1, 101, 1, 31};
Physical Surface("z0") = Surface In BoundingBox{-1, -1, -1, 101, 101, 1};
Physical Volume("steel") = {3};
Physical Volume("wall") = {3};
Mesh.MeshSizeMin = 35;
Mesh.MeshSizeMax = 35;
