// A unit cube of tetrahedra.
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 1, 1, 1};
Transfinite Curve{:} = 2;
Physical Surface("base") = {5};
Physical Volume("cube") = {1};
