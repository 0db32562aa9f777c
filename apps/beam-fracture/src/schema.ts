import { commonKeys, exactlyOne, pointSchema, timedLoadingSchema } from "@fissura/workflow";
import * as z from "zod";

const positive = z.number().positive();
const name = z.union([z.string(), z.int()]).transform(String);
const names = z.union([name, z.array(name).min(1)]);
const perAxis = z.union([positive, z.tuple([positive, positive])]);
const turning = z.union([z.number(), z.tuple([z.number(), z.number(), z.number()])]);

export const COMPONENTS = ["x", "y", "z", "rotation", "rotationX", "rotationY", "rotationZ"] as const;

const hingeSchema = z.strictObject({
  ultimate: perAxis.describe(
    "The moment or force at which it forms. In space, a pair is for the y and z axes, with an ellipse between them.",
  ),
  fractureEnergy: positive.describe("The work to break it fully."),
  softening: z.enum(["linear", "exponential"]).optional().describe("How it falls with the jump; linear by default."),
});

const sectionSchema = z.strictObject({
  young: positive.describe("Young's modulus."),
  poisson: z
    .number()
    .gt(-1)
    .max(0.5)
    .optional()
    .describe("Poisson's ratio, which gives the shear modulus; 0.3 by default."),
  area: positive.describe("The area of the cross-section."),
  shearArea: positive.optional().describe("The area that carries shear; the whole area by default."),
  inertia: perAxis.describe("The second moment of area. In space, a pair is about the member's y and z axes."),
  torsion: positive.optional().describe("In space: the torsion constant; by default the sum of the two inertias."),
  density: positive.optional().describe('Mass per unit volume, for a loading with "times".'),
  plasticity: z
    .strictObject({
      moment: perAxis.describe("The yield moment."),
      axial: positive.optional().describe("In a plane frame: the axial force that makes it yield alone."),
      shear: positive.optional().describe("In a plane frame: the shear force that makes it yield alone."),
      hardening: positive
        .optional()
        .describe("K: the yield moment rises by K times the inertia for each unit of plastic curvature."),
      saturation: z
        .number()
        .gt(1)
        .optional()
        .describe("Makes that rise exponential, up to this multiple of the yield moment."),
    })
    .optional()
    .describe("Yielding in the moment and the forces, before any hinge forms."),
  hinges: z
    .strictObject({
      bending: hingeSchema.optional().describe("A jump in rotation, at an ultimate moment."),
      axial: hingeSchema.optional().describe("A jump along the member, at an ultimate axial force."),
      shear: hingeSchema.optional().describe("A jump across the member, at an ultimate shear force."),
    })
    .optional()
    .describe("The ways in which it can break. At each place only the first to be reached does."),
});

const meshKeys = {
  element: z.enum(["line2", "line3"]).optional().describe("By default line3 in the plane, and line2 in space."),
  divisions: z
    .int()
    .positive()
    .max(1000)
    .optional()
    .describe(
      "Elements to a member; by default 4 of line3, or 8 of line2, and a short one at each end if it can yield or break.",
    ),
};

const memberSchema = z.strictObject({
  name: name.optional().describe('For loads and the report; by default its nodes, as in "A-B". Several may share one.'),
  from: name.describe("The node at which it begins."),
  to: name.describe("The node at which it ends."),
  section: name.describe("The name of its section."),
  center: pointSchema.optional().describe("Makes it the shorter arc about this point."),
  up: pointSchema.optional().describe("In space: the direction of its own z axis; by default z, or x along z."),
  ...meshKeys,
});

const held = (what: string): z.ZodOptional<z.ZodNumber> => z.number().optional().describe(what);

export const beamFractureSchema = z.strictObject({
  ...commonKeys,
  nodes: z
    .record(z.string(), pointSchema)
    .describe("Named points: two numbers for a plane frame, three for one in space."),
  sections: z.record(z.string(), sectionSchema).describe("Named cross-sections, each with its material."),
  members: z.array(memberSchema).min(1).describe("They are joined rigidly at the nodes."),
  ...meshKeys,
  supports: z
    .array(
      z.strictObject({
        on: names.describe("The nodes that it holds."),
        x: held("The displacement along x."),
        y: held("The displacement along y."),
        z: held("In space: the displacement along z."),
        rotation: held("In the plane: the rotation, anticlockwise."),
        rotationX: held("In space: the rotation about x."),
        rotationY: held("In space: the rotation about y."),
        rotationZ: held("In space: the rotation about z."),
      }),
    )
    .default([])
    .describe("Prescribed components at nodes, for a unit load factor. Rotations are in degrees."),
  loads: z
    .array(
      z
        .strictObject({
          on: names.describe("Nodes, or for a distributed load, members."),
          force: pointSchema.optional().describe("On each of the nodes."),
          moment: turning.optional().describe("One number in the plane, and three in space."),
          distributed: pointSchema.optional().describe("Force per unit of undeformed length."),
          constant: z.boolean().optional().describe("Applied first, and then kept while the load factor rises."),
        })
        .check(exactlyOne("force", "moment", "distributed")),
    )
    .default([])
    .describe("They keep their direction."),
  spin: z
    .strictObject({
      about: name.describe("The node on the axis."),
      rate: turning.describe("Degrees per unit of time: one number in the plane, and three in space."),
    })
    .optional()
    .describe('With "times": the frame starts by turning about this node.'),
  monitors: z
    .record(
      z.string(),
      z
        .strictObject({
          reaction: names.optional().describe("The sum of what the supports apply at these nodes."),
          displacement: names.optional().describe("The mean over these nodes. A rotation is in degrees."),
          component: z
            .enum(COMPONENTS)
            .describe("Which displacement or rotation, or the force or moment that goes with it."),
        })
        .check(exactlyOne("reaction", "displacement")),
    )
    .default({})
    .describe("Named values to record at every step."),
  loading: timedLoadingSchema
    .omit({ mass: true })
    .describe("How the load factor, which scales supports and loads, changes from step to step."),
});

export type BeamFractureCase = z.output<typeof beamFractureSchema>;
