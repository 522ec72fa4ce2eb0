/** What comparing plain and rendered copies has shown about one site. */
export interface RenderHistory {
  /** How many of its pages have been through the choice, this one included. */
  pages: number;
  /** For each reason to render, how many renders in a row added nothing. A render that did sets it below zero. */
  fruitless: Record<string, number>;
}
