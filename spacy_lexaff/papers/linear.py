"""Logistic regression on named features. Only fitting needs scikit-learn."""

from collections.abc import Mapping, Sequence
from math import exp

Features = Mapping[str, float]
Weights = dict[str, float]
BIAS = ""
NEGLIGIBLE = 0.01


def fit(rows: Sequence[Features], targets: Sequence[Sequence[bool]], cost: float) -> list[Weights]:
    """Weights for each list of targets. A higher `cost` fits the rows more closely."""
    from sklearn.feature_extraction import DictVectorizer
    from sklearn.linear_model import LogisticRegression

    vectorizer, found = DictVectorizer(), []
    matrix = vectorizer.fit_transform(rows).tocsr() if rows else None
    for wanted in targets:
        if len(set(wanted)) < 2:
            found.append({BIAS: 5.0 if any(wanted) else -5.0})
            continue
        model = LogisticRegression(C=cost, max_iter=500).fit(matrix, wanted)
        pairs = zip(vectorizer.feature_names_, model.coef_[0].tolist())
        weights = {name: round(w, 3) for name, w in pairs if abs(w) >= NEGLIGIBLE}
        found.append(weights | {BIAS: float(model.intercept_[0])})
    return found


def probability(weights: Weights, features: Features) -> float:
    total = weights.get(BIAS, 0.0) + sum(weights.get(n, 0.0) * x for n, x in features.items())
    return 1 / (1 + exp(-max(total, -50)))
