# The English words that decide how a clause is read. ClauseWords describes each list.
# An underscore joins the words of one entry.
relative: who whom whose which that where when why whereby whenever
dative: to
agent: by
genitive: of
complementizer: that
copula: [be, is]

negative: not n't never no nobody nothing none neither nor nowhere noone
negating: >
  no_longer no_more no_one at_no_time at_no_point at_no_stage in_no_event in_no_case in_no_way
  in_no_circumstance under_no_circumstance under_no_condition by_no_means on_no_account
  on_no_occasion not_once
not_negating: >
  not_only not_just not_merely not_simply not_least no_doubt no_matter no_wonder no_more_than
  no_less_than no_fewer_than no_later_than no_longer_than no_earlier_than no_sooner not_more_than
  not_less_than not_later_than not_fewer_than nothing_but nothing_more_than nothing_less_than
  nothing_short_of none_other_than none_but nobody_but no_one_but in_no_time or_not if_not
  not_surprisingly not_long not_far not_to_mention not_help_but second_to_none for_nothing
  at_no_cost at_no_extra at_no_charge with_no for_no
contrasting: but yet
excluding: instead_of rather_than far_from in_lieu_of as_opposed_to short_of let_alone
privative: without

modal: may might can could should must shall ought need
prospective: would 'd
doubting: >
  maybe perhaps possibly probably presumably conceivably likely unlikely arguably potentially
  hopefully seemingly theoretically hypothetically ideally supposing in_theory
approximating: almost nearly hardly scarcely rarely seldom practically virtually
hearsay: allegedly reportedly supposedly purportedly apparently ostensibly reputedly evidently
sourcing: according_to in_the_words_of in_the_opinion_of in_the_view_of in_the_eyes_of as_per
citing: as
conditional: >
  if unless whether provided provided_that providing_that in_case in_the_event_that
  in_the_event_of as_long_as so_long_as on_condition_that assuming_that supposing_that
unrealized: >
  as_if as_though so_that in_order_that in_order_to in_order_for so_as_to lest close_to
  on_the_verge_of on_the_point_of on_the_brink_of with_a_view_to in_the_hope_of with_the_aim_of
  on_suspicion_of on_charge_of
temporal: when whenever once until till before after as_soon_as while upon since
concessive: while since although though despite in_spite_of
accompanying: >
  by after while whilst when despite in_spite_of although though since upon besides through
  in_addition_to as_well_as with
free_choice: any anyone anybody anything whoever whatever whichever

achieving: >
  manage succeed_in begin start end_up finish bother dare happen remember_to get_to go_on
  turn_out true correct
implying: >
  continue keep force make cause help get go come resume compel lead drive see hear watch notice
  catch find spend enjoy remain become leave prove_to appear_as used have_as engage_in
  specialize_in persist_in participate_in busy responsible_for trick_into talk_into
  pressure_into coerce_into spend_on clear obvious evident
factive: >
  know realize realise discover regret learn remember forget_that notice_that see_that find_out
  fact aware glad happy sorry sad surprised surprising proud pleased lucky disappointed
  unfortunate love_that like_that hate_that thank_for congratulate_on congratulate_for
  apologize_for apologise_for praise_for reward_for famous_for know_for grateful_for
failing: >
  fail neglect forget avoid refuse decline stop cease quit give_up omit miss escape resist pretend
  prevent prevent_from stop_from keep_from bar_from ban_from block_from prohibit_from refrain_from
  abstain_from dissuade_from deter_from restrain_from save_from protect_from exempt_from
  unable incapable_of false untrue impossible wrong_that incorrect lie_that myth_that
reporting: >
  say tell add write claim argue explain report note state announce insist warn suggest_that reply
  admit allege believe think recall declare confirm maintain assert contend estimate testify
  complain acknowledge concede remark observe comment answer shout whisper tweet stress emphasize
  predict suspect reckon inform assure accuse rumour rumor allegation accusation statement
  continue_that hear_that find_that feel_that consider_that conclude indicate confide
  show prove_that reveal demonstrate point_out
  confess_to admit_to boast_of accuse_of suspect_of convict_of convict_for charge_with charge_for
  arrest_for detain_for sue_for fine_for jail_for sentence_for blame_for criticize_for
  criticise_for condemn_for indict_for prosecute_for investigate_for fire_for sack_for punish_for
  sanction_for suspend_for credit_with
denying: deny dispute refute
requesting: >
  ask order urge demand request require instruct advise recommend suggest propose beg tell_to
  warn_to call_on
wishing: >
  pray mean hope wish doubt imagine suppose fear wonder want expect ensure assume dream worry plan intend
  prefer seem appear make_that consider decide agree_to think_to

subject_control: >
  promise vow swear pledge threaten apologize_for apologise_for succeed_in confess_to admit_to
  insist_on refrain_from spend_on spend_in boast_of boast_about
object_control: >
  allow permit forbid enable require recommend advise suggest encourage order urge authorize
  prohibit ban prevent involve include mean worth easy hard difficult impossible
  accuse_of suspect_of convict_of acquit_of clear_of convict_for charge_with charge_for arrest_for
  detain_for sue_for fine_for jail_for imprison_for sentence_for blame_for blame_on criticize_for
  criticise_for condemn_for denounce_for indict_for prosecute_for investigate_for fire_for
  sack_for dismiss_for expel_for punish_for penalize_for sanction_for suspend_for ban_for
  reprimand_for scold_for rebuke_for mock_for slam_for attack_for fault_for cite_for book_for
  forgive_for excuse_for pardon_for thank_for praise_for commend_for applaud_for admire_for
  honor_for honour_for reward_for pay_for congratulate_on congratulate_for compliment_on
  credit_with credit_for task_with prevent_from stop_from keep_from bar_from ban_from block_from
  prohibit_from forbid_from discourage_from dissuade_from deter_from restrain_from save_from
  protect_from exempt_from disqualify_from excuse_from talk_into trick_into force_into
  pressure_into coerce_into bully_into persuade_into fool_into lure_into mislead_into
  warn_against advise_against assist_in help_in shout_at yell_at
  vote_for argue_for call_for push_for campaign_for
  hire_to send_to pay_to appoint_to elect_to choose_to invite_to recruit_to employ_to
same_subject: >
  by after before while whilst when without despite in_spite_of although though since upon until
  besides through in_addition_to as_well_as instead_of rather_than far_from in_order_to so_as_to
  close_to on_the_verge_of on_the_point_of on_the_brink_of with_a_view_to in_the_hope_of
  with_the_aim_of if once in
topics: about against over as like than
purpose: to
reason: for on_suspicion_of on_charge_of
infinitival_relative: to
ranking: first second third last only next youngest oldest young old late early sole
own_acts: >
  decision attempt effort bid plan intention intent refusal failure promise pledge vow threat
  commitment agreement offer ability inability capacity willingness reluctance desire wish hope
  ambition determination right freedom power authority duty obligation responsibility chance
  opportunity option choice move habit tendency need courage time_to goal aim
given_acts: >
  order permission authorization licence license mandate instruction approval request invitation
  incentive leave charge_of
having: have get obtain receive win earn gain retain reserve lose lack face seek
giving: give grant offer deny award
doing: make take reach announce express show exercise waive sign abandon renew
unaccusative: go come fall arrive become

persons: >
  i you he she we they me him her us them who whoever someone somebody anyone anybody everyone
  everybody nobody person people man woman child boy girl friend neighbour neighbor colleague
  employee worker staff customer client user buyer seller supplier vendor contractor consultant
  tenant landlord party plumber electrician engineer driver pilot doctor nurse patient lawyer
  teacher student manager director executive president chairman chair chairwoman ceo founder
  spokesman spokeswoman spokesperson mayor minister governor senator secretary professor suspect
  company firm bank government police council committee board court team club union agency
times: >
  monday tuesday wednesday thursday friday saturday sunday january february march april june july
  august september october november december jan. feb. aug. sept. oct. nov. dec. may today
  yesterday tomorrow tonight morning afternoon evening night noon midnight second minute hour day
  week weekend month quarter year decade century time moment date deadline a.m. p.m. age
circumstances: way reason place means extent mistake accident chance default hand far
addresses: >
  street st. avenue ave. road rd. boulevard lane suite floor room box page section article chapter
  figure table phone tel fax email e-mail percent %
name_endings: >
  inc. inc ltd. ltd llc llp l.p. plc corp. corp co. co gmbh ag s.a. n.v. jr. jr sr. sr ph.d. m.d.

registered_markers:
  acl: but_to including_whether of_if of_why than_to whereby why
  acl advcl: >
    about_whether although as_if as_with except_that except_where for_to if in_order_for on_whether
    once such_that that when where whether
  acl advcl conj: so though
  acl advcl conj nmod obl: but for
  acl advcl nmod: such_as
  acl advcl nmod obl: >
    about after against along_with as as_to at before behind between beyond from in including_for
    inside instead_of into like of on over past prior_to since than to toward towards under until
    upon with
  acl nmod obl: concerning including near regarding
  advcl: >
    albeit as_though because because_to cause for_if if_to iff in_case in_order in_order_to in_that
    including_by insofar_as lest like_by of_whether provided so_as_to so_that than_if the unless
    whereas while whither
  advcl conj: as_well_as
  advcl conj obl: rather_than
  advcl nmod obl: >
    as_for as_in as_opposed_to besides by despite due_to during except except_for excluding given
    in_between out save through till versus whilst without
  conj: >
    and and_or and_yet et intersection let_alone nor not not_to_mention or plus plus_minus setdiff
    union yet
  conj nmod obl: minus slash
  nmod: colon from_after pro than_for times
  nmod obl: >
    a_la aboard above according_to across along alongside amid amidst among amongst around as_far_as
    as_of aside astride atop barring because_of below beneath beside circa depending depending_on
    depending_upon down except_on following for_post from_across from_among from_behind from_below
    from_out_of from_outside from_over in_case_of including_before including_in nearby next_to nigh
    notwithstanding off off_of on_board onto opposite out_of outside per post re regardless round
    sans than_in throughout thru underneath unlike unto up up_to versus_per via within x
  obl: to_before

calibration: [0.975, 0.62]
