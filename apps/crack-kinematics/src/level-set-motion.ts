import { InputError } from "@fissura/errors";
import { advanceCrack, type CrackLevelSets, crackFronts, crackSurface } from "@fissura/levelset";
import { scalarField } from "./expressions";
import { frontMonitors, type Motion, required, type Setting } from "./motion";

export function levelSetMotion({ parsed, body, shapes }: Setting): Motion<readonly CrackLevelSets[]> {
  if (body.dimension !== 3) {
    throw new InputError(
      "The level-sets method needs a solid mesh.",
      "Use the implicit or markers method in a plane.",
      { path: ["method"] },
    );
  }
  const growth = required(parsed, "growth", "{ steps: 5, increment: 0.1 }");
  const [length, angle] = (["increment", "angle"] as const).map((key) => scalarField(growth[key], ["growth", key]));
  return {
    steps: growth.steps,
    timeOf: (step) => step,
    start: shapes.map((shape) => shape.levelSets()),
    advance: (cracks, step) =>
      cracks.map((crack) => {
        const fronts = crackFronts(body, crack);
        const advances = fronts.map(({ points }) =>
          points.map(({ at }) => ({ length: length(at, step), angle: (angle(at, step) * Math.PI) / 180 })),
        );
        return advanceCrack(body, crack, fronts, advances, growth);
      }),
    view(state) {
      const fronts = state.flatMap((crack) => crackFronts(body, crack));
      const cracks = state.map((crack) => ({ ...crackSurface(body, crack), cellFields: [] }));
      const nodeFields = state.flatMap((crack, index) =>
        (["tangent", "normal"] as const).map((kind) => ({
          name: state.length > 1 ? `${kind} ${index + 1}` : kind,
          components: 1,
          values: crack[kind],
        })),
      );
      const monitors = {
        fronts: fronts.length,
        frontLength: fronts.reduce((sum, front) => sum + front.length, 0),
        ...frontMonitors(fronts.flatMap(({ points }) => points.map(({ at }) => at))),
      };
      return { monitors, cracks, draw: () => ({ nodeFields, cracks }) };
    },
  };
}
