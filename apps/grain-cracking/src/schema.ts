import { commonKeys, exactlyOne, materialKeys, planePointSchema, valueSchema } from "@fissura/workflow";
import * as z from "zod";

const positive = z.number().positive();
const outline = z.array(planePointSchema).min(3).describe("The corners in order.");
const holes = z.array(outline).optional().describe("The corners of each hole, in order.");
const vector = z.tuple([valueSchema, valueSchema]);

const place = z
  .union([
    z.enum(["left", "right", "bottom", "top"]),
    z
      .strictObject({
        point: planePointSchema.optional().describe("One position in the body."),
        box: z
          .tuple([planePointSchema, planePointSchema])
          .optional()
          .describe("The boundary between two opposite corners."),
      })
      .check(exactlyOne("point", "box")),
  ])
  .describe("An outermost side, { point: [x, y] } or { box: [[min], [max]] }.");

const specimen = z
  .strictObject({
    rectangle: z
      .strictObject({
        size: z.tuple([positive, positive]).describe("Width and height."),
        origin: planePointSchema.optional().describe("The bottom left corner; [0, 0] by default."),
      })
      .optional()
      .describe("With its sides along x and y."),
    disc: z
      .strictObject({
        diameter: positive.describe("Across opposite corners."),
        sides: z
          .int()
          .min(4)
          .max(2000)
          .optional()
          .describe("Of the regular polygon that stands for it; 44 by default."),
        center: planePointSchema.optional().describe("[0, 0] by default."),
      })
      .optional()
      .describe("A regular polygon with a level side at the bottom."),
    polygon: z.strictObject({ outline, holes }).optional().describe("Any outline, with holes."),
  })
  .check(exactlyOne("rectangle", "disc", "polygon"))
  .describe("The shape that the grains fill. The regions of a mesh file need none.");

const grains = z
  .strictObject({
    voronoi: z
      .strictObject({
        count: z.int().positive().max(20_000).describe("The number of grains."),
        spacing: z
          .number()
          .min(0)
          .max(0.7)
          .optional()
          .describe("The least distance between seeds, in mean grain sizes; 0 by default."),
      })
      .optional()
      .describe("Random grains, each of which is all that lies nearest to its seed."),
    polygons: z
      .array(
        z.strictObject({
          name: z.string().optional().describe("By which materials refer to it."),
          material: z.string().optional().describe("The name of its material."),
          outline,
          holes,
        }),
      )
      .min(1)
      .optional()
      .describe("Grains given one by one. They may be concave."),
    table: z
      .string()
      .optional()
      .describe("A CSV file with the columns grain, x and y: one row for each corner, in order."),
    mesh: z.string().optional().describe("A mesh file. Each connected part of each group of cells is a grain."),
    seed: z.int().optional().describe("Of the Voronoi seeds and of the materials' fractions; 1 by default."),
    clusterSize: z.int().positive().optional().describe("The grains in one cluster of a material; 1 by default."),
  })
  .check(exactlyOne("voronoi", "polygons", "table", "mesh"))
  .describe("One of voronoi, polygons, table and mesh.");

const material = z.strictObject({
  ...materialKeys,
  name: z.string().optional().describe("By which grains and interfaces refer to it."),
  on: z
    .array(z.union([z.string(), z.int()]))
    .optional()
    .describe("The names or numbers of its grains, or groups of the mesh file."),
  fraction: positive.max(1).optional().describe("Its share of the area, given to random grains."),
});

const interfaceEntry = z.strictObject({
  between: z
    .tuple([z.string(), z.string()])
    .optional()
    .describe("Two materials; by default all. Later entries override, key by key."),
  on: z
    .strictObject({ box: z.tuple([planePointSchema, planePointSchema]).describe("Two opposite corners.") })
    .optional()
    .describe("Limits the entry to the parts of interfaces in a box."),
  unbreakable: z.boolean().optional().describe("With true, these grains stay bonded."),
  tensileStrength: positive.optional().describe("The normal traction at which it begins to open."),
  fractureEnergy: positive.optional().describe("In pure tension."),
  cohesion: positive.optional().describe("The strength in pure shear. Without it, only tension damages."),
  frictionAngle: positive
    .lt(90)
    .optional()
    .describe("In degrees: the shear strength grows with pressure by its tangent."),
  compressiveStrength: positive.optional().describe("Where the cap meets the axis."),
  capAngle: positive.lt(90).optional().describe("The slope of the cap, in degrees; 60 by default."),
  shearFractureEnergy: positive.optional().describe("In pure shear."),
  energyPerPressure: z.number().min(0).optional().describe("The growth of that energy with pressure; 0 by default."),
  softening: z
    .array(planePointSchema)
    .min(2)
    .optional()
    .describe("Points [opening, traction], in place of all strengths and energies. Only tension then damages."),
});

export const grainCrackingSchema = z.strictObject({
  ...commonKeys,
  model: z.enum(["plane-strain", "plane-stress"]).describe("What the plane stands for."),
  thickness: positive.optional().describe("1 by default."),
  specimen: specimen.optional(),
  grains,
  platens: z
    .strictObject({
      thickness: positive.describe("The height of each."),
      young: positive.optional().describe("By default a thousand times that of the stiffest material."),
      poisson: z.number().min(0).lt(0.5).optional().describe("0 by default."),
    })
    .optional()
    .describe("Two stiff grains, bonded for good to the bottom and the top of the specimen."),
  grid: z
    .strictObject({
      cells: z
        .tuple([z.int().positive().max(2000), z.int().positive().max(2000)])
        .describe("Across the specimen's width and height."),
      shift: z
        .union([z.literal("optimised"), z.tuple([z.number().min(0).max(1), z.number().min(0).max(1)])])
        .optional()
        .describe(
          "How far the grid starts before the body, in cells. By default it keeps furthest from the interfaces.",
        ),
      adaptation: z
        .number()
        .min(1e-5)
        .max(0.1)
        .optional()
        .describe("Leads interfaces round nodes that are within this share of a cell."),
    })
    .describe("The Cartesian grid, of which each grain has its own copy."),
  materials: z.array(material).min(1).describe("The minerals. Without fractions, the first is the default."),
  interfaces: z.array(interfaceEntry).default([]).describe("Without any, the grains stay bonded and are solved once."),
  stiffness: positive.optional().describe("The numerical stiffness k of the interfaces."),
  stiffnessRatio: positive.optional().describe("k over its lower bound; 1.01 by default."),
  formulation: z
    .enum(["lumped", "consistent"])
    .optional()
    .describe('How the interface law is integrated. "consistent" is the thesis\'s, and slower.'),
  supports: z
    .array(z.strictObject({ on: place, x: valueSchema.optional(), y: valueSchema.optional() }))
    .default([])
    .describe("Prescribed displacement components."),
  loads: z
    .array(
      z
        .strictObject({
          on: place,
          traction: vector.optional().describe("Force per unit area."),
          pressure: valueSchema.optional().describe("Force per unit area, positive into the body."),
          force: vector.optional().describe("The total force over the place."),
        })
        .check(exactlyOne("traction", "pressure", "force")),
    )
    .default([])
    .describe("The pattern of the loads. The load factor, which scales it, is a result."),
  loading: z
    .strictObject({
      control: z
        .enum(["overload", "dissipation", "damage"])
        .optional()
        .describe("What each step prescribes; overload by default."),
      increment: positive
        .max(1)
        .optional()
        .describe(
          "The overload of a step, 0.03 by default; or the most that d, or G over the critical point's fracture energy, grows in one, 0.1 by default.",
        ),
      filter: positive.optional().describe("No point starts to soften by less than increment / filter; 10 by default."),
      contactIterations: z
        .int()
        .min(0)
        .max(100)
        .optional()
        .describe("The most further solves of a step, to settle contact."),
      steps: z.int().positive().max(1_000_000).optional().describe("The most steps to take; 10,000 by default."),
      until: z
        .strictObject({
          loadDrop: positive.lt(1).describe("The share of its peak that the load has lost; 0.99 by default."),
        })
        .optional()
        .describe("Ends the run once the load has stayed that low for long."),
    })
    .default({})
    .describe("How far damage grows in a step, and when the run ends."),
  monitors: z
    .record(
      z.string(),
      z
        .strictObject({
          reaction: place.optional().describe("The force that the support there applies to the body."),
          displacement: place.optional().describe("The mean displacement there."),
          opening: z
            .tuple([place, place])
            .optional()
            .describe("The displacement of the second place minus that of the first."),
          traction: planePointSchema.optional().describe("The traction on the interface nearest to this point."),
          component: z
            .enum(["x", "y", "normal", "shear"])
            .describe("Normal or shear for a traction, and otherwise x or y."),
        })
        .check(exactlyOne("reaction", "displacement", "opening", "traction")),
    )
    .default({})
    .describe("Named values to report at every step."),
  stability: z
    .boolean()
    .optional()
    .describe("Adds the inf-sup and coercivity constants and the condition number to the results."),
});

export type GrainCrackingCase = z.output<typeof grainCrackingSchema>;
export type PlaceEntry = z.output<typeof place>;
export type InterfaceEntry = z.output<typeof interfaceEntry>;
