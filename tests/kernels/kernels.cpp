// Checks every path that this processor runs against the plain one, and prints their numbers.
#include <cstdio>
#include <random>

#include "_product.h"

int main() {
    std::mt19937 random(0);
    const auto draw = [&](size_t count) {
        std::vector<float> values(count);
        for (float& value : values) value = std::normal_distribution<float>()(random);
        return values;
    };
    for (int path = LX_PLAIN + 1; path < LX_PATHS; path++) {
        if (!lx_supports(path)) continue;
        for (int trial = 0; trial < 56; trial++) {
            const int rows = 1 + trial % 14, width = 1 + 37 * trial % 150, depth = 1 + 53 * trial % 130;
            const auto x = draw(rows * depth), weights = draw(width * depth), bias = draw(width);
            std::vector<float> out[2];
            for (int side = 0; side < 2; side++) {
                LxPacked packed;
                packed.pack(weights.data(), bias.data(), width, depth, trial / 14 % 2, side * path);
                out[side].resize(rows * width);
                packed.multiply({x.data(), depth, nullptr}, rows, out[side].data());
            }
            for (int i = 0; i < rows * width; i++)
                if (!(fabsf(out[0][i] - out[1][i]) < 1e-4f)) return 1;
        }
        printf("%d\n", path);
    }
}
