// A quarter of a block of 80 x 40 x 38 with a headed anchor at its middle, in hexahedra. z points out of the top face.
depth = 12; head = 1.5; height = 38; support = 32;
// Cells in an eighth of a turn, across the head's rim, out to the side face, on to the support, and in three layers.
around = 3; rim = 1; out = 8; on = 2; below = 4; above = 7;
s = Sqrt(0.5);
Point(1) = {0, 0, -height};
For k In {1:2}
  Point(10 * k) = {k, 0, -height};
  Point(10 * k + 1) = {k * s, k * s, -height};
  Point(10 * k + 2) = {0, k, -height};
  Circle(10 * k) = {10 * k, 1, 10 * k + 1};
  Circle(10 * k + 1) = {10 * k + 1, 1, 10 * k + 2};
EndFor
xs[] = {20, support, 40};
For k In {3:5}
  Point(10 * k) = {xs[k - 3], 0, -height};
  Point(10 * k + 1) = {xs[k - 3], 20, -height};
  Line(10 * k) = {10 * k, 10 * k + 1};
EndFor
Point(32) = {0, 20, -height};
Line(31) = {31, 32};
Line(1) = {1, 10};
Line(2) = {1, 12};
Curve Loop(1) = {1, 10, 11, -2};
Plane Surface(1) = {1};
For k In {1:4}
  sectors = (k < 3) ? 2 : 1;
  For j In {0:sectors}
    Line(10 * k + 5 + j) = {10 * k + j, 10 * k + 10 + j};
  EndFor
  For j In {0:sectors - 1}
    Curve Loop(10 * k + j) = {10 * k + 5 + j, 10 * k + 10 + j, -(10 * k + 6 + j), -(10 * k + j)};
    Plane Surface(10 * k + j) = {10 * k + j};
  EndFor
EndFor
Transfinite Curve{1, 2, 10, 11, 20, 21, 30, 31, 40, 50} = around + 1;
Transfinite Curve{15:17} = rim + 1;
Transfinite Curve{25:27} = out + 1 Using Progression 3^(1 / (out - 1));
Transfinite Curve{35, 36} = on + 1;
Transfinite Curve{45, 46} = 2;
plan[] = {1, 10, 11, 20, 21, 30, 40};
Transfinite Surface{plan[]};
Recombine Surface{plan[]};

// The cells below the head shrink toward it.
For k In {1:below}
  ones[k - 1] = 1;
  levels[k - 1] = 1 - ((1 - k / below)^2 + 0.3 * (1 - k / below)) / 1.3;
EndFor
lower[] = Extrude {0, 0, height - depth - head} { Surface{plan[]}; Layers{ones[], levels[]}; Recombine; };
middle[] = Extrude {0, 0, head} { Surface{lower[{0:36:6}]}; Layers{1}; Recombine; };
upper[] = Extrude {0, 0, depth} { Surface{middle[{0:36:6}]}; Layers{above}; Recombine; };

Physical Volume("anchor") = {middle[{1, 7, 13}], upper[1]};
Physical Volume("concrete") = {lower[{1:37:6}], middle[{19:37:6}], upper[{7:37:6}]};
Physical Surface("grip") = {upper[0]};
Physical Surface("support") = {upper[36]};
