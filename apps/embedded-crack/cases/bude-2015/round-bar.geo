// A quarter of the section of a bar of radius 9 and length 40, with a semicircular notch of radius 4.
// Cells across the neck.
n = 25;
Point(1) = {0, 0, 0};
Point(2) = {5, 0, 0};
Point(3) = {9, 0, 0};
Point(4) = {9, 4, 0};
Point(5) = {0, 7, 0};
Point(6) = {9, 20, 0};
Point(7) = {0, 20, 0};
Line(1) = {1, 2};
Circle(2) = {2, 3, 4};
Line(3) = {4, 5};
Line(4) = {1, 5};
Line(5) = {4, 6};
Line(6) = {6, 7};
Line(7) = {5, 7};
Curve Loop(1) = {1, 2, 3, -4};
Curve Loop(2) = {-3, 5, 6, -7};
Plane Surface(1) = {1};
Plane Surface(2) = {2};
Transfinite Curve{1, 3, 6} = n + 1;
Transfinite Curve{2, 4} = n + 1 Using Progression 2^(1 / n);
Transfinite Curve{5, 7} = Round(0.6 * n) + 1 Using Progression 3^(1 / (0.6 * n));
Transfinite Surface{1, 2};
Recombine Surface{1, 2};

Physical Surface("bar") = {1, 2};
Physical Curve("neck") = {1};
Physical Curve("axis") = {4, 7};
Physical Curve("end") = {6};
