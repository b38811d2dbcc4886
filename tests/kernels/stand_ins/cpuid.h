// Takes the place of the compiler's header, and claims every feature.
#pragma once
#define __cpuid_count(leaf, part, a, b, c, d) (a = b = c = d = ~0u)
