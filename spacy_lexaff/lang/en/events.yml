# The English words for when, where and how much, and for events. ClauseWords describes each list.
future: will 'll wo shall gonna
going: go
perfect: have 've
modal_verbs: have need
dates: >
  monday tuesday wednesday thursday friday saturday sunday january february march april may june
  july august september october november december jan. feb. aug. sept. oct. nov. dec. today
  yesterday tomorrow tonight overnight noon midnight dawn dusk a.m. p.m. am pm o'clock christmas
  easter
times: spring summer autumn winter fortnight eve dawn dusk am pm o'clock christmas easter
time_parts: start end beginning middle close turn half
not_times: age deadline time every each
hours: noon midnight dawn dusk a.m. p.m. am pm o'clock overnight
parts_of_day: morning afternoon evening night early late
last_or_next: {last: -1, next: 1}
this: this
ago: ago earlier later
at_times: on in at during around over throughout as_of
at_hours: at around
until_times: since until till by before after from between through within
at_places: in at on near inside outside across throughout aboard off along around within behind
inside: in near
currencies:
  USD: $ us$ usd dollar dollars
  EUR: € eur euro euros
  GBP: £ gbp
  JPY: ¥ jpy yen
  CNY: cny yuan renminbi
  CHF: chf
  INR: ₹ inr rupee rupees
  CAD: c$ cad
  AUD: a$ aud
  "%": "% percent pct per_cent"
  "?": pound pounds franc francs peso pesos cents pence rouble roubles ruble rubles
decimal_mark: "."
scales: {hundred: 2, thousand: 3, k: 3, million: 6, m: 6, mn: 6, billion: 9, bn: 9, b: 9, trillion: 12}

transitive_events: >
  acquisition purchase sale takeover buyout closure demolition destruction construction approval
  rejection appointment dismissal arrest detention release launch cancellation suspension adoption
  abolition creation discovery invention invasion occupation annexation capture seizure theft murder
  killing assassination kidnapping abduction execution conviction acquittal election nomination
  promotion removal replacement introduction publication inauguration signing ratification repeal
  recall investigation inspection review audit evacuation rescue recovery delivery transfer payment
  repayment donation renovation restoration repair completion termination renewal extension
  expansion reduction privatization privatisation nationalization liquidation dissolution
  deportation extradition expulsion ouster firing hiring sacking endorsement condemnation criticism
  announcement disclosure violation breach use handling bombing shooting loss defeat refusal denial
  acceptance establishment founding opening closing reopening shutdown rollout overhaul
  restructuring installation deployment confiscation conquest overthrow interview search test postponement abandonment
intransitive_events: >
  resignation arrival departure death birth collapse failure bankruptcy retirement return withdrawal
  escape disappearance emergence eruption explosion crash fall rise growth decline victory win
  visit merger marriage divorce exit entry debut strike protest attack raid intervention
  participation decision apology response reply testimony confession defection surrender bid
  investment outbreak landing rebellion revolt retreat demise
ambiguous_events: >
  approval rejection announcement refusal denial acceptance endorsement criticism condemnation use
  review audit investigation inspection discovery invention payment donation disclosure handling
  violation breach creation invasion occupation loss defeat recovery expansion shooting
by_phrases: on_the_part_of
not_events: >
  government management administration organization organisation association collection population
  position situation condition direction information statement description definition edition
  version section number member leader president head face name form part study design value
  generation
planned: >
  planned proposed possible potential expected future imminent upcoming forthcoming pending
  prospective eventual likely intended attempted failed aborted abortive blocked threatened rumoured
  rumored alleged supposed suspected purported hypothetical scheduled anticipated impending any no
  false fake unsuccessful cancelled canceled
witnessing: >
  after since following despite during because_of due_to amid in_spite_of thanks_to welcome hail
  praise applaud celebrate mourn condemn denounce deplore regret lament criticize criticise witness
  follow complete finalize finalise finish conclude commemorate mark trigger prompt cause lead_to
  anniversary_of aftermath_of wake_of result_of result_in
thwarting: >
  fail collapse fall founder stall await depend hinge require need remain seem look appear face
  unlikely likely possible impossible imminent uncertain due subject necessary false rumour rumor
  loom hang begin start
