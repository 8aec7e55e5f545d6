use automata::{Regex, bytes, regex};

pub static TEXT: [Regex; 24] = [
    // Class runs, of bytes and of characters.
    regex!(r"(?-u)\b\w{2,5}\b"),
    regex!("[а-я]+"),
    regex!("[a-c]"),
    // A literal, behind the rare-byte prefilter.
    regex!("Sher"),
    // The low-nibble prefilter.
    regex!("Wats|Adle|Lest", max_states = 11),
    // The nibble prefilter, and searches that read far past their matches.
    regex!("[a-z]*[0-9]|[a-z]"),
    // The same, with a hash table for processors that cannot shuffle.
    regex!("abacuses|beetroot|cinnamon|daffodil|elephant|flamingo|gardener|hedgehog|icebound", max_states = 1),
    // The hashed prefilter in two tiers.
    regex!("Q|the|and|not|his|one|are|tea|ion|ear|sit|rot|has|ore|net", max_states = 1),
    // A sparse DFA.
    regex!("Sher|ςрյկժιИ|πзժбдыШ|խВνжδջճ|ЩЯхժիαբ|бКեկЕуց|ξռРδγδы|нβցչШяГ|օЮեδлДժ|аցзоЕФЕ|юДժвւНտ|γЭմվпտъ|νψшեշНπ|ըТջեօդи|րքЮиճսэ|АОМуօչз|յցиЪуնε|еЗըկЫЭэ|χЦоչբլю|էЧμаьйξ|լυкմЪЧж|զδдζПգյ|ֆцутЪъφ|φиЕֆβիБ|нվշоЕЫй|ФւյсХвս|Кьохփզα|Щխնղփպց|էйհρкլп|ВЮւθеոЦ|роБցиЬж|ձХЭФαмн|чխцТвфδ|կЕщχотψ|շμկоկյձ|րИεմցюκ|λոγбβթթ|ЛЗКοկчψ|ФНιφυИл|ւφьКъդН|вբСздοδ|ПЩУЭծАЙ|ξИռզйֆВ|քхЯձօγД|γЪσεեփυ|бգиюЮнճ|Дֆօшկաк|бДлыδЪю|сկСьшЮθ|էОρքГչη|ПκնκПվց|ОըυЭрИρ|βпչյεуձ|Гքռрвφղ|ոոօլգчй|εШБФνВс|юջЯуАзξ|ցэЩНизγ|СцոЫռМγ|υБնСհрխ|ςУЮГКюν|մШրоФվչ|մямжիмЖ|ιեζλςφφ|սмГКժТф|иմИЧУУο|НЖոցхլփ|դպжςтоի|ξСζЬκШշ|խσճρУοц|уխտШκсо|ДрλւКЦջ|Нрмտοвջ|ЛξխζղНβ|цэβμЬοղ|պծζАЖխу|ЭυοбφяЖ|υըյξЯսք|ШհօнսձН|оИդеРνВ|ыРζδβխֆ|տНեфРбЪ|РЫιιսРօ|фօвοИГխ|чլֆջнոա|дьХЙψнВ|ПБЗЦλձЛ|μֆթбμыс|ъУցЕЩքП|ζСψРծյт|ջվОЗТνн|цтհфμЗД|γհЗЫκКо|ոκզκγщβ|НթծХздշ|նτνиլծС|κйւэχχլ|τσղշРПξ|գйճվхНρ|ջВσнսեε|լРղռчկю|սоմցըաВ|χОЯмυηդ|շэЗИլιя|քбհЯоИн|аյмвβЪմ|УφЙжδծъ|րЭօсγθա|ХтςуρςЙ|ֆճЛЪрЫχ|цμЕжαχл"),
    // Line starts.
    regex!("(?m)^#[a-z]+$"),
    // An inner factor, and a one-pass DFA.
    regex!("(?<user>[a-z]+)@([a-z]+)"),
    // Fixed groups.
    regex!("@([a-z]+)[ ;]"),
    // Outlines.
    regex!("[a-z]{6,} [A-Za-z]{6}"),
    // Attempts alone.
    regex!("[ab][a-z]{4}x", max_states = 9),
    // One attempt, with loop skipping.
    regex!("^([^;]*);"),
    // Backward search.
    regex!("([a-z]+)(s|ing)$"),
    // One attempt by a one-pass DFA.
    regex!("^([^;]*);([^;]*)"),
    // A tagged DFA.
    regex!("(a*)(a|b)([ab]*)c"),
    // No prefilter, and empty matches.
    regex!("[a-z]*"),
    // NFA simulation in reserve.
    regex!("[ab][a-z]{4}x+", max_states = 9),
    // NFA simulation, for groups too.
    regex!("(x[ab]*?)a([ab]{3})?", max_states = 1),
    // Tiling.
    regex!("[a-z]+|[^a-z]"),
    // A table with wide cells.
    regex!("([ab ]*)a([ab]{6})(c*)*", max_states = 200),
    // Groups that only NFA simulation finds.
    regex!("(a*)*(b)", optimize = size),
];

pub static BYTES: [bytes::Regex; 2] = [
    regex!(br"(?i)\xFF+(k?)"),
    // An NFA over bytes whose assertion looks at characters.
    regex!(br"\xFF*(?u:\b)(k)"),
];
