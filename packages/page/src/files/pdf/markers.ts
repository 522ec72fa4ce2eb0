/** Symbol fonts put their bullets in the private-use area. */
const BULLET = /^(?:[•◦▪▫■□●○‣⁃∙➢►✓\uf020-\uf0ff]\s*|[-–*·]\s+)(?=\S)/;
const NUMBER = /^\(?(\d{1,3})[.)]\s+(?=\S)/;

export interface Marker {
  length: number;
  /** Undefined for a bullet. */
  number: number | undefined;
}

export function markerOf(text: string): Marker | undefined {
  const [marker, number] = BULLET.exec(text) ?? NUMBER.exec(text) ?? [];
  return marker ? { length: marker.length, number: number ? Number(number) : undefined } : undefined;
}
