// Half a disc of diameter 10 under a block. The case's mesh size sets the cells.
Point(1) = {0, 0, 0};
Point(2) = {5, 0, 0};
Point(3) = {0, 5, 0};
Point(4) = {-5, 0, 0};
Circle(1) = {2, 1, 3};
Circle(2) = {3, 1, 4};
Line(3) = {4, 2};
Curve Loop(1) = {1, 2, 3};
Plane Surface(1) = {1};

Point(5) = {2.5, 5, 0};
Point(6) = {2.5, 6, 0};
Point(7) = {-2.5, 6, 0};
Point(8) = {-2.5, 5, 0};
Line(4) = {3, 5};
Line(5) = {5, 6};
Line(6) = {6, 7};
Line(7) = {7, 8};
Line(8) = {8, 3};
Curve Loop(2) = {4:8};
Plane Surface(2) = {2};

Physical Surface("disc") = {1};
Physical Surface("block") = {2};
Physical Curve("base") = {3};
Physical Curve("top") = {6};
