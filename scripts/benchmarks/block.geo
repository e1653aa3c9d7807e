// A clamped block with a gauge, for speed-solids: gmsh -3 -clmax SIZE block.geo
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 100, 20, 20};
Box(2) = {5, 5, 15, 10, 10, 5};
BooleanFragments{Volume{1, 2}; Delete;}{}
Physical Surface("left") = Surface In BoundingBox{-1, -1, -1, 1, 21, 21};
Physical Surface("right") = Surface In BoundingBox{99, -1, -1, 101, 21, 21};
Physical Volume("body") = Volume{:};
Physical Volume("gauge") = Volume In BoundingBox{4, 4, 14, 16, 16, 21};
