// An angle bracket with a hole, for docs/tutorial-solid.md. Units: mm. Mesh it with: gmsh -3 -bin angle-bracket.geo
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 10, 40, 50};                      // the leg on the wall
Box(2) = {0, 0, 40, 70, 40, 10};                     // the shelf
Cylinder(3) = {50, 20, 30, 0, 0, 30, 8};             // its hole
BooleanUnion(4) = {Volume{1}; Delete;}{Volume{2}; Delete;};
BooleanDifference(5) = {Volume{4}; Delete;}{Volume{3}; Delete;};
Physical Surface("wall") = Surface In BoundingBox{-1, -1, -1, 1, 41, 51};
Physical Surface("bore") = Surface In BoundingBox{41, 11, 39, 59, 29, 51};
Physical Surface("tip") = Surface In BoundingBox{69, -1, 39, 71, 41, 51};
Physical Volume("body") = {5};
Mesh.MeshSizeMax = 12;
Mesh.MeshSizeFromCurvature = 12;
Mesh.ElementOrder = 2;                               // so that refinement follows the hole
