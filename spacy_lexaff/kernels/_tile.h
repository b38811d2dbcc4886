// A tile of the product, in terms of one path's operations. _paths.h includes this once a path.
//
// The path gives LX_PATH (its attributes), the vector type `Ints` with its LANES, how many
// vectors a row of a tile has (VECTORS), and whether coarse sums start in 16 bits (NARROW).

template <int ROWS, int WIDE, bool COARSE>
LX_PATH static void tile(const LxTile& t) {
    const ptrdiff_t steps = t.steps, run = COARSE && NARROW ? (ptrdiff_t)LX_RUN : steps;
    const int32_t *const x = t.x, *const w = t.w;
    Ints totals[ROWS][WIDE];
    for (int r = 0; r < ROWS; r++)
        for (int v = 0; v < WIDE; v++) totals[r][v] = load(t.offsets + v * LANES);
    for (ptrdiff_t k = 0; k < steps;) {
        Ints sums[ROWS][WIDE];
        LX_UNROLL for (int r = 0; r < ROWS; r++) {
            LX_UNROLL for (int v = 0; v < WIDE; v++) sums[r][v] = zero();
        }
        const ptrdiff_t end = k + run < steps ? k + run : steps;
        do {
            Ints weights[WIDE];
            LX_UNROLL for (int v = 0; v < WIDE; v++)
                weights[v] = load(w + (v * LANES / LX_PANEL * steps + k) * LX_PANEL
                                  + v * LANES % LX_PANEL);
            LX_UNROLL for (int r = 0; r < ROWS; r++) {
                const Ints input = spread(x[r * steps + k]);
                LX_UNROLL for (int v = 0; v < WIDE; v++)
                    sums[r][v] = COARSE ? add_coarse(sums[r][v], input, weights[v])
                                        : add_fine(sums[r][v], input, weights[v]);
            }
        } while (++k < end);
        LX_UNROLL for (int r = 0; r < ROWS; r++) {
            LX_UNROLL for (int v = 0; v < WIDE; v++)
                totals[r][v] = add(totals[r][v], COARSE ? widen(sums[r][v]) : sums[r][v]);
        }
    }
    const float *const w_scales = t.w_scales, *const bias = t.bias;
    for (int r = 0; r < ROWS; r++) {
        float* const out = t.out + r * t.stride;
        const float scale = t.x_scales[r];
        for (int v = 0; v < WIDE; v++)
            finish(totals[r][v], scale, w_scales + v * LANES, bias + v * LANES, out + v * LANES);
    }
}

#define LX_HEIGHTS(wide, coarse)                                           \
    {tile<1, wide, coarse>, tile<2, wide, coarse>, tile<3, wide, coarse>,  \
     tile<4, wide, coarse>, tile<5, wide, coarse>, tile<6, wide, coarse>}
static const LxKernels kernels = {
    VECTORS * LANES,
    {{LX_HEIGHTS(LX_PANEL / LANES, false), LX_HEIGHTS(VECTORS, false)},
     {LX_HEIGHTS(LX_PANEL / LANES, true), LX_HEIGHTS(VECTORS, true)}},
};
#undef LX_HEIGHTS
#undef LX_PATH
