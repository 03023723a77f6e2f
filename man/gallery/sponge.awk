# Writes a Menger sponge of three levels as an OBJ file.
# usage: awk -f sponge.awk > sponge.obj

function solid(x, y, z,    level) {
    if (x < 0 || y < 0 || z < 0 || x >= SIDE || y >= SIDE || z >= SIDE)
        return 0
    for (level = 1; level < SIDE; level *= 3)
        if ((int(x / level) % 3 == 1) + (int(y / level) % 3 == 1) + (int(z / level) % 3 == 1) > 1)
            return 0
    return 1
}

function corner(axis, depth, u, v,    p) {
    p[axis] = depth; p[(axis + 1) % 3] = u; p[(axis + 2) % 3] = v
    print "v", p[0], p[1], p[2]
}

# The sponge is the same along each axis, so one walk finds the faces of all three.
BEGIN {
    SIDE = 27
    for (d = 0; d <= SIDE; d++) for (u = 0; u < SIDE; u++) for (v = 0; v < SIDE; v++)
        for (axis = 0; axis < 3 && solid(d - 1, u, v) != solid(d, u, v); axis++) {
            corner(axis, d, u, v); corner(axis, d, u + 1, v)
            corner(axis, d, u + 1, v + 1); corner(axis, d, u, v + 1)
            print solid(d, u, v) ? "f -1 -2 -3 -4" : "f -4 -3 -2 -1"
        }
}
