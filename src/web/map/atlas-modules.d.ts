declare module 'virtual:outlines' {
  import type { GeometryCollection, Topology } from 'topojson-specification';

  const world: Topology<{ countries: GeometryCollection }>;
  export default world;
}

declare module 'virtual:towns' {
  /** The largest first. */
  const towns: [name: string, longitude: number, latitude: number][];
  export default towns;
}
