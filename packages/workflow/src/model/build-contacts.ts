import { InputError } from "@fissura/errors";
import { contactPoints, type Place, type SolidModel } from "@fissura/fe-core";
import { type Body, cellOfFacet, detachCells } from "@fissura/mesh";
import type { ContactCase } from "../schema/contact-keys";
import { selectPlace } from "./places";

type Contacts = NonNullable<ContactCase["contacts"]>;

/** The two sides of a contact. A cell in both belongs to the smaller, so that an inset can lie in a box around it. */
function sidesOf(body: Body, contacts: Contacts, index: number): Place[] {
  const sides = contacts[index].between.map((on, side) =>
    selectPlace(body, on, { need: "any", path: ["contacts", index, "between", side] }),
  );
  const larger = Number(sides[1].cells.length >= sides[0].cells.length);
  const inset = new Set(sides[1 - larger].cells);
  return sides.with(larger, { ...sides[larger], cells: sides[larger].cells.filter((cell) => !inset.has(cell)) });
}

/** The body with the cells of each contact parted, where the mesh joins them. */
export function partAtContacts(body: Body, contacts: Contacts): Body {
  return contacts.reduce((parted, _, index) => {
    const [first, second] = sidesOf(parted, contacts, index);
    return detachCells(parted, first.cells, second.cells);
  }, body);
}

/** @throws InputError if the sides of a contact do not face each other */
export function buildContacts(model: SolidModel, contacts: Contacts): SolidModel["contacts"] {
  const { body } = model;
  return contacts.flatMap(({ stiffness, separation = true }, index) => {
    const [first, second] = sidesOf(body, contacts, index).map(({ cells, facets }) => {
      const own = new Set(cells);
      return own.size > 0 ? body.boundaryFacets.filter((facet) => own.has(cellOfFacet(facet))) : facets;
    });
    const points = contactPoints(model, first, second, stiffness);
    if (points.length > 0) return points.map((point) => ({ ...point, tied: !separation && point.gap <= 0 }));
    throw new InputError(
      "No side of the first selection faces one of the second, within two cells of it.",
      "Select two sets of cells that meet, or the boundaries of two separate parts.",
      { path: ["contacts", index, "between"] },
    );
  });
}
