# Rules for French, as the learned reranker's voters: the variable `voters` of projects/papers.
adjective_after: {"@misc": spacy-lexaff.RuleVoter.v1, pattern: [{POS: NOUN}, {POS: ADV, OP: "?"}, {POS: ADJ}], dependent: -1, head: 0, label: amod}
participle_after: {"@misc": spacy-lexaff.RuleVoter.v1, pattern: [{POS: NOUN}, {POS: VERB, MORPH: {IS_SUPERSET: [VerbForm=Part]}}], dependent: -1, head: 0, label: acl}
noun_de_noun: {"@misc": spacy-lexaff.RuleVoter.v1, pattern: [{POS: NOUN}, {POS: ADJ, OP: "?"}, {LEMMA: de}, {POS: DET, OP: "?"}, {POS: {IN: [NOUN, PROPN]}}], dependent: -1, head: 0, label: nmod}
verb_phrase: {"@misc": spacy-lexaff.RuleVoter.v1, pattern: [{POS: VERB}, {POS: ADV, OP: "*"}, {POS: ADP}, {POS: DET, OP: "?"}, {POS: {IN: [NOUN, PROPN]}}], dependent: -1, head: 0}
object: {"@misc": spacy-lexaff.RuleVoter.v1, pattern: [{POS: VERB}, {POS: ADV, OP: "*"}, {POS: DET}, {POS: ADJ, OP: "?"}, {POS: NOUN}], dependent: -1, head: 0, label: obj}
noun_and_noun: {"@misc": spacy-lexaff.RuleVoter.v1, pattern: [{POS: NOUN}, {POS: CCONJ}, {POS: DET, OP: "?"}, {POS: NOUN}], dependent: -1, head: 0, label: conj}
relative: {"@misc": spacy-lexaff.RuleVoter.v1, pattern: [{POS: NOUN}, {LOWER: qui}, {POS: {IN: [PRON, ADV, AUX]}, OP: "*"}, {POS: VERB}], dependent: -1, head: 0, label: "acl:relcl"}
