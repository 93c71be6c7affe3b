// The arrays in which a VTU file keeps what VTK has no place for. Those in field data start with the numbers of points
// and of cells, which tell whether another program has filtered the mesh since.

/**
 * A group's cells and vertices are arrays of 0 and 1, which ParaView can show and filter by.
 * Its faces are field data: for each, the number of its points and then those.
 */
export const groupPrefix = "group:";

/** Cell data: the rotation from global to crystal axes, by rows. */
export const orientationName = "crystalOrientation";

/** Field data: how many points, the last ones, were added to warped faces. */
export const addedVerticesName = "addedVertices";
