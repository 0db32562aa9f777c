/** Two instances of a strip of two squares. The second is moved by (10, 0), then turned 90° about (10, 1). */
export const ASSEMBLY = `*Heading
 A strip, twice
** A comment
*Part, name="Thin strip"
*Node
 10, 0., 0.
 20, 1., ,
 30, 2.0E+0, 0
** inside the data
 40, 0., 1.
 50, 1., 1.
 60, 2., 1.
*element, TYPE=cpe4r,
  elset=All
 1, 10, 20, 50, 40
 2, 20, 30,
    60, 50
*Nset, nset=Base, generate
 10, 30, 10
*NSET, NSET=Set-1
 60,
*Solid Section, elset=All, material=Steel
,
*End Part
*Assembly, name=Assembly
*Instance, name=A, part="thin STRIP"
*End Instance
*Instance, name=B, part="Thin strip"
 10., 0., 0.
 10., 1., 0., 10., 1., 5., 90.
*Elset, elset=Own
 2
*End Instance
*Node
 1, 5., 5., 0.
*Element, type=MASS, elset=Masses
 1, A.60
*Nset, nset=Set-1, instance=A
 10
*Nset, nset=Set-1, instance=B
 10
*Nset, nset="Both, v1.2"
 A.base, B.60, 1
*Nset, nset=Again
 "Both, v1.2", set-1
*Nset, nset=Of own, instance=B, elset=Own
*Elset, elset=_Top_S3, internal, instance=A, generate
 1, 2
*Surface, type=ELEMENT, name=Top
 _Top_S3, S3
 B.2, s2
*Surface, name=Free
 B.Own
*Surface, type=NODE, name=Spots
 A.Set-1, 1.
*End Assembly
*Material, name=Steel
*Step
*Boundary
 Set-1, 1, 2
*BOUNDARY
*End Step
`;
