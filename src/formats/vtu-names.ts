/**
 * The arrays in which a VTU file keeps what VTK has no place for. A group's cells and vertices are arrays of 0 and 1,
 * which ParaView can show and filter. Its faces are field data: the numbers of points and of cells, which tell if the
 * mesh was filtered since, and then for each face the number of its points and those points.
 */
export const groupPrefix = "group:";

/** Cell data: the rotation from global to crystal axes, by rows. */
export const orientationName = "crystalOrientation";
