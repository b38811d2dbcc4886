// Checks every path that this processor runs against the plain one, and prints their numbers.
#include <cstdio>
#include <random>

#include "_product.h"

static std::mt19937 generator(0);

static std::vector<float> draw(size_t count) {
    std::vector<float> values(count);
    for (float& value : values) value = std::normal_distribution<float>()(generator);
    return values;
}

// A product of its own shape. Every seventh has more rows than a block, and they are picked.
struct Trial {
    int rows, width, depth;
    std::vector<float> x, weights, bias;
    std::vector<int> picks;

    explicit Trial(int number)
        : rows(number % 7 ? 1 + number % 14 : 17 + 3 * number), width(1 + 37 * number % 150),
          depth(1 + 53 * number % 130), x(draw(rows * depth)), weights(draw(width * depth)),
          bias(draw(width)) {
        for (int r = 0; number % 7 == 0 && r < rows; r++) picks.push_back(5 * r % rows);
    }

    std::vector<float> run(const LxPacked& packed) const {
        std::vector<float> out(rows * width);
        packed.multiply({x.data(), depth, picks.empty() ? nullptr : picks.data()}, rows, out.data());
        return out;
    }

    std::vector<float> on(int path, bool coarse, bool rough = false) const {
        LxPacked packed;
        packed.pack(weights.data(), bias.data(), width, depth, coarse, path, rough);
        return run(packed);
    }

    std::vector<float> from_transpose() const {
        std::vector<float> transpose(weights.size());
        for (int i = 0; i < width * depth; i++) transpose[i % depth * width + i / depth] = weights[i];
        LxPacked packed;
        packed.pack_transposed(transpose.data(), width, bias.data(), width, depth);
        return run(packed);
    }
};

static bool agree(const std::vector<float>& a, const std::vector<float>& b, float tolerance) {
    return std::equal(a.begin(), a.end(), b.begin(), [&](float x, float y) { return fabsf(x - y) < tolerance; });
}

int main() {
    for (int path = LX_PLAIN + 1; path < LX_PATHS; path++) {
        if (!lx_supports(path)) continue;
        for (int number = 0; number < 56; number++) {
            const Trial trial(number);
            const bool coarse = number / 14 % 2;
            const auto expected = trial.on(LX_PLAIN, coarse);
            if (!agree(trial.on(path, coarse), expected, 1e-4f)) return 1;
            if (path != LX_AMX || coarse) continue;
            const auto rough = trial.on(path, false, true);
            if (!agree(rough, expected, 0.2f) || !agree(trial.from_transpose(), rough, 1e-4f)) return 2;
        }
        printf("%d\n", path);
    }
}
