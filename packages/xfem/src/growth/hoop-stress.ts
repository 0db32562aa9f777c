/** Where a tip turns, in radians from x₁ toward x₂, and the KI that an infinitesimal kink there would feel. */
export interface Kink {
  readonly angle: number;
  readonly equivalentK: number;
}

/** The criterion of maximum hoop stress (Erdogan and Sih 1963). A closed crack counts as having KI = 0. */
export function maximumHoopStress({ KI, KII }: { readonly KI: number; readonly KII: number }): Kink {
  const opening = Math.max(KI, 0);
  if (KII === 0) return { angle: 0, equivalentK: opening };
  const angle = 2 * Math.atan((-2 * KII) / (opening + Math.sqrt(opening ** 2 + 8 * KII ** 2)));
  const cosine = Math.cos(angle / 2);
  return { angle, equivalentK: cosine * (opening * cosine ** 2 - 1.5 * KII * Math.sin(angle)) };
}
