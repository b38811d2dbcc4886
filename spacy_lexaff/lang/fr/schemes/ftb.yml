# The French Treebank's scheme, in which prepositions and coordinators are heads: the nine
# configurations of Mirroshandel, Nasr and Le Roux (2012), the frames of Mirroshandel, Nasr and
# Sagot (2013).
version: 1
name: ftb
categories:
  - {name: N, tag: [NC, NPP]}
  - {name: REFL, tag: [CLR]}
  - {name: PRO, tag: ["PRO*", "CL*"]}
  - {name: V, tag: [V, VS, VIMP]}
  - {name: VINF, tag: [VINF]}
  - {name: VPP, tag: [VPP]}
  - {name: VPR, tag: [VPR]}
  - {name: ADJ, tag: ["ADJ*"]}
  - {name: P, tag: [P, P+D]}
  - {name: CC, tag: [CC]}
  - {name: CS, tag: [CS]}
groups:
  N: [N]
  V: [V, VINF, VPP, VPR]
  A: [ADJ]
markers:
  - {name: preposition, categories: [P], via: [obj.p]}
  - {name: coordinator, categories: [CC], via: [dep.coord]}
  - {name: complementizer, categories: [CS], via: [obj.cpl]}
fixed: [dep_cpd]
aliases: {à: a}
configurations:
  - {name: OBJ, governor: V, dependent: N, labels: [obj]}
  - {name: SBJ, governor: V, dependent: N, labels: [suj]}
  - {name: ADJ, governor: N, dependent: A, labels: ["*"]}
  - {name: "N{}N", governor: N, dependent: N, labels: ["*"], marker: preposition, markers: [de, à]}
  - {name: "V{}N", governor: V, dependent: N, labels: ["*"], marker: preposition, markers: [de, à]}
  - {name: NcN, governor: N, dependent: N, labels: ["*"], marker: coordinator}
  - {name: VcV, governor: V, dependent: V, labels: ["*"], marker: coordinator}
subsets:
  paper: [OBJ, SBJ, ADJ, NdeN, VdeN, NaN, VaN, NcN, VcV]
frames:
  heads: V
  except: ["aux.*"]
  realizations: [V, VINF, VPP, VPR, ADJ, CS]
  arguments:
    - {function: suj, labels: [suj]}
    - {function: obj, labels: [obj]}
    - {function: a_obj, labels: [a_obj]}
    - {function: de_obj, labels: [de_obj]}
    - {function: p_obj, labels: ["p_obj*"]}
    - {function: ats, labels: [ats]}
    - {function: ato, labels: [ato]}
    - {function: refl, labels: ["aff*"], categories: [REFL]}
    - {function: aux_pass, labels: [aux.pass], realization: V}
  # An inverted clitic may repeat the subject ("Paul dort-il"), so only objects are unique.
  unique:
    object: [obj]
