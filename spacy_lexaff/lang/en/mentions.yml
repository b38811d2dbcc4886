# The English words by which mentions are found and compared. ClauseWords describes each list.
pronouns:
  1 Sing ?: i me my mine myself
  1 Plur ?: we us our ours ourselves
  2 ? ?: you your yours yourself yourselves
  3 Sing Masc: he him his himself
  3 Sing Fem: she her hers herself
  3 Sing Neut: it its itself
  3 Plur ?: they them their theirs themselves
impersonal: rain snow hail drizzle thunder sleet
dummy: it
extraposing: >
  seem appear happen matter early late soon time clear unclear obvious evident true false
  important necessary essential vital crucial possible impossible hard difficult easy good bad fair
  unfair wrong right nice great worth useful reasonable common rare unusual normal natural safe
  interesting surprising illegal legal wise pity shame know believe think estimate report
stand_ins: {ORG: it, speaker: it, LOC: it, Neut: it, Masc: he, Fem: she}
name_tails: >
  group holdings holding corporation company limited international industries partners systems
  technologies technology therapeutics pharmaceuticals pharma motors motor airlines airways air bank
  capital energy labs foods media software networks electronics solutions services logistics
  ventures enterprises brands resources financial insurance communications entertainment & and sons
men: >
  mr mr. sir lord king prince emperor duke pope father dad son brother uncle nephew husband
  boyfriend grandfather grandson man boy gentleman guy actor spokesman chairman businessman
women: >
  mrs mrs. ms ms. miss madam lady dame queen princess empress duchess mother mum mom daughter sister
  aunt niece wife widow girlfriend grandmother granddaughter woman girl actress spokeswoman
  chairwoman businesswoman
organizations: >
  company firm business corporation group conglomerate giant startup start-up multinational
  subsidiary maker manufacturer producer carmaker automaker drugmaker chipmaker retailer chain
  airline carrier operator lender bank insurer broker fund utility miner brewer publisher
  broadcaster studio label developer builder supplier provider distributor contractor brand charity
  nonprofit foundation association federation union party movement coalition alliance organization
  organisation institution institute agency watchdog university college club team side band
  orchestra newspaper magazine network consortium cooperative venture
institutions: >
  court government administration police army military parliament congress senate council committee
  commission board ministry department authority regulator jury panel public media press opposition
places: >
  country nation state province region county district city capital town village suburb
  neighbourhood neighborhood area territory island coast border valley mountain hill forest desert
  river lake sea ocean bay beach field farm park garden street road avenue highway motorway square
  bridge tunnel airport station port harbour harbor quay dock terminal building house home flat
  apartment room kitchen bedroom bathroom basement garage yard office headquarters factory plant
  warehouse workshop mine laboratory lab shop store supermarket mall market restaurant cafe bar
  pub hotel inn hospital clinic school campus library museum gallery theatre theater cinema stadium
  arena gym hall church cathedral mosque temple palace castle embassy prison jail courthouse camp
  base site centre center facility venue resort lobby corridor north south east west world
offices: >
  ceo cfo cto coo chairman chairwoman chair president vice-president director executive manager
  founder co-founder cofounder owner chief head boss leader spokesman spokeswoman spokesperson
  minister secretary governor mayor senator congressman congresswoman representative councillor
  chancellor ambassador commissioner judge prosecutor attorney lawyer analyst economist strategist
  researcher scientist professor engineer coach captain striker midfielder defender goalkeeper
  quarterback player actor actress singer author writer editor reporter journalist officer
  treasurer partner investor candidate lawmaker mp sheriff superintendent principal resident
