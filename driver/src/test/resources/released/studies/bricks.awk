# Meshes the box lx by ly by lz with at least nx by ny by nz twenty-node bricks, for CalculiX.
function whole(n) { return n <= 1 ? 1 : int(n + 0.999999) }
function node(i, j, k) { return 1 + i + (2 * nx + 1) * (j + (2 * ny + 1) * k) }
function exists(i, j, k) { return i % 2 + j % 2 + k % 2 < 2 }

BEGIN {
    nx = whole(nx); ny = whole(ny); nz = whole(nz)

    print "*NODE"
    for (k = 0; k <= 2 * nz; k++) for (j = 0; j <= 2 * ny; j++) for (i = 0; i <= 2 * nx; i++)
        if (exists(i, j, k))
            printf "%d, %.12e, %.12e, %.12e\n", node(i, j, k), lx * i / (2 * nx), ly * j / (2 * ny), lz * k / (2 * nz)

    # Each node's offsets in half elements, in CalculiX's order.
    split("000 200 220 020 002 202 222 022 100 210 120 010 102 212 122 012 001 201 221 021", offsets)
    print "*ELEMENT, TYPE=C3D20, ELSET=BEAM"
    for (k = 0; k < nz; k++) for (j = 0; j < ny; j++) for (i = 0; i < nx; i++) {
        printf "%d", ++element
        for (n = 1; n <= 20; n++) {
            at = offsets[n]
            printf ",%s%d", n == 16 ? "\n" : " ", node(2 * i + substr(at, 1, 1), 2 * j + substr(at, 2, 1), 2 * k + substr(at, 3, 1))
        }
        print ""
    }

    print "*ELSET, ELSET=UNDERSIDE, GENERATE\n1, " nx * ny
    print "*NSET, NSET=TIP\n" node(2 * nx, 0, 0)
    print "*NSET, NSET=ROOT"
    for (k = 0; k <= 2 * nz; k++) for (j = 0; j <= 2 * ny; j++) if (exists(0, j, k)) print node(0, j, k)
}
