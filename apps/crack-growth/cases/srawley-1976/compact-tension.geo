// Compact tension specimen in metres, with the load line at x = 0 and a machined notch.
W = 0.05;
coarse = W / 20;
fine = W / 60;
notch = 0.4 * W;
gap = W / 50;

Point(1) = {-0.25 * W, -0.6 * W, 0, coarse};
Point(2) = {W, -0.6 * W, 0, coarse};
Point(3) = {W, 0.6 * W, 0, coarse};
Point(4) = {-0.25 * W, 0.6 * W, 0, coarse};
Point(5) = {-0.25 * W, gap, 0, coarse};
Point(6) = {notch - 3 * gap, gap, 0, fine};
Point(7) = {notch, 0, 0, fine};
Point(8) = {notch - 3 * gap, -gap, 0, fine};
Point(9) = {-0.25 * W, -gap, 0, coarse};
For k In {1 : 9}
  Line(k) = {k, k % 9 + 1};
EndFor
Curve Loop(1) = {1 : 9};

// Each hole is four arcs, anticlockwise from its rightmost point.
For hole In {1 : 2}
  first = 10 * hole;
  centre = (3 - 2 * hole) * 0.275 * W;
  Point(first + 4) = {0, centre, 0};
  For k In {0 : 3}
    Point(first + k) = {W / 8 * Cos(k * Pi / 2), centre + W / 8 * Sin(k * Pi / 2), 0, coarse / 2};
  EndFor
  For k In {0 : 3}
    Circle(first + k) = {first + k, first + 4, first + (k + 1) % 4};
  EndFor
  Curve Loop(hole + 1) = {first : first + 3};
EndFor

Plane Surface(1) = {1, 2, 3};
Physical Surface("specimen") = {1};
Physical Curve("upper pin") = {10, 11};
Physical Curve("lower pin") = {22, 23};
