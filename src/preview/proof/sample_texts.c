/* The texts were written for Recurve by a language model. */
#include "preview/proof/sample_texts.h"

#include "base/array.h"

#define LATIN_ALPHABET                                                                             \
  "ABCDEFGHIJKLMNOPQRSTUVWXYZ\nabcdefghijklmnopqrstuvwxyz\n0123456789 &?!@ (“.,:;”) $€£%"

/* The formatter cannot measure these scripts. */
/* clang-format off */
static const rcv_sample_text texts[] = {
    {HB_SCRIPT_LATIN, "en", "English",
     "Quiet foxes jump by the dozen while vacant barges drift past Kew. A typeface is judged "
     "twice: "
     "first from close by, where every curve must be fair, and then at arm’s length, where no "
     "letter "
     "may ask for attention. The punchcutter knew this well. He filed each shape at its true size, "
     "held it in a candle flame until it was black with soot, and pressed it on a card beside its "
     "neighbours. “Is the g too dark? Does the W lean?” Of 248 trials, perhaps 35 survived the "
     "afternoon. Today the tools are different, but the question has not changed. Read a page, and "
     "see whether you remember the words or the letters.",
     "Rhyme", LATIN_ALPHABET},
    {HB_SCRIPT_LATIN, "fr", "French",
     "Dès l’aube, le maître imprimeur relit ses épreuves près de la fenêtre. Son œil s’arrête sur "
     "un "
     "accent trop léger, une cédille mal placée, un mot où la lumière hésite. Ça ne dure qu’un "
     "instant, "
     "mais voilà déjà la page à refaire avant Noël.",
     NULL, NULL},
    {HB_SCRIPT_LATIN, "de", "German",
     "Über den Dächern der Stadt öffnet die Schriftgießerei früh ihre Fenster. Zwölf Größen müssen "
     "heute geprüft werden, und jeder Buchstabe soll für sich stehen können, ohne seinen Nachbarn "
     "zu "
     "stören. Änderungen trägt die Meisterin selbst ein.",
     NULL, NULL},
    {HB_SCRIPT_LATIN, "pl", "Polish",
     "Późnym wieczorem drukarz składa ostatnią stronę książki. Każda litera musi znaleźć własne "
     "miejsce, a światło między słowami powinno być równe. Dzień kończy się dopiero wtedy, gdy "
     "żółta "
     "lampa gaśnie nad stołem.",
     NULL, NULL},
    {HB_SCRIPT_LATIN, "cs", "Czech",
     "Když se ráno otevře dílna, sazeč nejdřív přečte včerejší stránky. Každý háček a kroužek má "
     "své "
     "místo, ať je písmo jakkoli drobné. Teď už zbývá jen úvodní věta, a kniha může v pondělí do "
     "tisku.",
     NULL, NULL},
    {HB_SCRIPT_LATIN, "vi", "Vietnamese",
     "Mỗi buổi sáng, người thợ in đọc lại từng trang sách bên cửa sổ. Những dấu thanh phải rõ "
     "ràng, "
     "khoảng cách giữa các chữ phải đều đặn, để người đọc chỉ nhớ câu chuyện mà quên đi mặt chữ.",
     NULL, NULL},
    {HB_SCRIPT_GREEK, "el", "Greek",
     "Κάθε πρωί ο τυπογράφος διαβάζει ξανά τις σελίδες δίπλα στο παράθυρο. Ψάχνει ένα γράμμα πιο "
     "βαρύ "
     "από τα άλλα, έναν τόνο που ξέφυγε, μια λέξη χωρίς αέρα. Όταν η δουλειά είναι σωστή, ο "
     "αναγνώστης "
     "θυμάται την ιστορία και όχι τα σχήματα που τη μετέφεραν.",
     "Ξάφγε", "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ\nαβγδεζηθικλμνξοπρσςτυφχψω"},
    {HB_SCRIPT_CYRILLIC, "ru", "Russian",
     "Шрифт живёт в строке, а не в отдельной букве. Каждое утро печатник перечитывает свежие "
     "страницы у окна и ищет знак, который темнее своих соседей. Объяснить эту работу трудно: если "
     "всё "
     "сделано хорошо, читатель запомнит целую историю и не заметит ни одной буквы.",
     "Жираф", "АБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ\nабвгдежзиклмнопрстуфхцчшщъыьэюя"},
    {HB_SCRIPT_HEBREW, "he", "Hebrew",
     "בכל בוקר קורא המדפיס את הדפים ליד החלון. הוא מחפש אות כהה מדי, רווח צר מדי, מילה שאין לה "
     "אוויר. "
     "כאשר העבודה טובה, הקורא זוכר את הסיפור ושוכח את צורת האותיות. זה סוד המקצוע, וכך גם נולד ספר "
     "יפה.",
     "אלפבית", "אבגדהוזחטיכךלמםנןסעפףצץקרשת"},
    {HB_SCRIPT_ARABIC, "ar", "Arabic",
     "في كل صباح يقرأ الطابع صفحاته قرب النافذة، ويبحث عن حرف أثقل من جيرانه أو كلمة ضاقت بها "
     "المسافة. الخط الجميل لا يطلب الانتباه لنفسه، بل يحمل المعنى إلى القارئ في هدوء. وإذا اكتمل "
     "العمل "
     "على خير وجه، تذكّر الناس الحكاية ونسوا شكل الحروف التي حفظتها لهم.",
     "أبجدية", "ا ب ت ث ج ح خ د ذ ر ز س ش ص\nض ط ظ ع غ ف ق ك ل م ن ه و ي\n\u200F٠١٢٣٤٥٦٧٨٩"},
    {HB_SCRIPT_ARABIC, "fa", "Persian",
     "چاپگر هر روز صبح کنار پنجره می‌نشیند و برگ‌های تازه را با دقت ویژه می‌خواند. "
     "اگر "
     "کار "
     "درست انجام "
     "شده باشد، خواننده داستان را به یاد می‌سپارد و شکل حرف‌ها "
     "را "
     "فراموش "
     "می‌کند.",
     NULL, NULL},
    {HB_SCRIPT_DEVANAGARI, "hi", "Hindi",
     "हर सुबह मुद्रक खिड़की के पास बैठकर नए पृष्ठ पढ़ता है। वह ऐसा अक्षर ढूँढता है जो अपने पड़ोसियों से "
     "भारी हो, या ऐसी मात्रा जो अपनी जगह से हट गई हो। सुंदर लिपि ध्यान नहीं माँगती, वह अर्थ को शांति से "
     "पाठक तक पहुँचाती है। श्रेष्ठ कार्य वही है जिसमें ज्ञान और विद्या याद रहें, अक्षरों की आकृति नहीं।",
     "अक्षरी",
     "अ आ इ ई उ ऊ ऋ ए ऐ ओ औ क ख ग घ ङ\nच छ ज झ ञ ट ठ ड ढ ण त थ द ध न प फ\nब भ म य र ल व श ष स ह "
     "०१२३४५६७८९"},
    {HB_SCRIPT_BENGALI, "bn", "Bengali",
     "প্রতিদিন সকালে মুদ্রক জানালার পাশে বসে নতুন পৃষ্ঠাগুলি পড়েন। সুন্দর অক্ষর নিজের দিকে দৃষ্টি টানে না, "
     "সে শান্তভাবে অর্থকে পাঠকের কাছে পৌঁছে দেয়। কাজ ভালো হলে মানুষ গল্পটি মনে রাখে, বর্ণের আকৃতি নয়।",
     "বর্ণমালা",
     "অ আ ই ঈ উ ঊ এ ঐ ও ঔ ক খ গ ঘ ঙ\nচ ছ জ ঝ ঞ ট ঠ ড ঢ ণ ত থ দ ধ ন\nপ ফ ব ভ ম য র ল শ ষ স হ"},
    {HB_SCRIPT_TAMIL, "ta", "Tamil",
     "ஒவ்வொரு காலையிலும் அச்சகர் புதிய பக்கங்களைப் படிக்கிறார். அழகான எழுத்து பொருளை அமைதியாக வாசகரிடம் "
     "கொண்டு சேர்க்கிறது. வேலை நன்றாக இருந்தால் கதை மட்டுமே நினைவில் நிற்கும்.",
     "எழுத்து", "அ ஆ இ ஈ உ ஊ எ ஏ ஐ ஒ ஓ ஔ\nக ங ச ஞ ட ண த ந ப ம ய ர ல வ ழ ள ற ன"},
    {HB_SCRIPT_THAI, "th", "Thai",
     "ทุกเช้า ช่างพิมพ์นั่งอ่าน หน้ากระดาษใหม่ ที่ริมหน้าต่าง เขามองหาตัวอักษร ที่หนักกว่าเพื่อน และคำที่แน่นเกินไป "
     "เมื่องานเสร็จสมบูรณ์ ผู้อ่านจะจำเรื่องราวได้ โดยไม่ทันสังเกต รูปร่างของตัวหนังสือเลย",
     "ตัวพิมพ์", "กขคฆงจฉชซฌญฎฏฐฑฒณดตถท\nธนบปผฝพฟภมยรลวศษสหฬอฮ\n๐๑๒๓๔๕๖๗๘๙"},
    {HB_SCRIPT_HAN, "zh-Hans", "Simplified Chinese",
     "每天清晨，印刷工坐在窗边，把新印好的书页再读一遍。他要找出比邻居更重的那个字，或是挤得透不过"
     "气的那一行。"
     "好的字体从不要求别人注意自己，只是安静地把意思送到读者面前。如果工作做得好，人们记住的是故事"
     "，而不是笔画的形状。",
     "永东书", "天地日月山水风云春夏秋冬\n东南西北一二三四五六七八"},
    {HB_SCRIPT_HAN, "ja", "Japanese",
     "毎朝、印刷工は窓のそばに座り、刷り上がったページを読み返す。隣より重く見える文字や、息の詰ま"
     "るような行を探すのだ。"
     "よいフォントは自分に注意を求めず、静かに意味を読者へ届ける。「仕事がうまくいけば、人は物語を"
     "覚え、文字のデザインは忘れる」と彼は言う。",
     "永あア",
     "あいうえおかきくけこさしすせそ\nアイウエオカキクケコサシスセソ\n春夏秋冬東西南北山川花鳥風月"
     "雪"},
    {HB_SCRIPT_HAN, "zh-Hant", "Traditional Chinese",
     "每天清晨，印刷工坐在窗邊，把新印好的書頁再讀一遍。他要找出比鄰居更重的那個字，或是擠得透不過"
     "氣的那一行。"
     "好的字體從不要求別人注意自己，只是安靜地把意思送到讀者面前。如果工作做得好，人們記住的是故事"
     "，而不是筆畫的形狀。",
     "永東書", "天地日月山水風雲春夏秋冬\n東南西北一二三四五六七八"},
    {HB_SCRIPT_HANGUL, "ko", "Korean",
     "매일 아침 인쇄공은 창가에 앉아 새로 찍은 책장을 다시 읽는다. 이웃보다 무거워 보이는 글자나 "
     "너무 빽빽한 줄을 "
     "찾기 위해서다. 좋은 글꼴은 눈길을 끌지 않고 조용히 뜻을 전한다. 일이 잘되면 사람들은 "
     "이야기만 기억한다.",
     "한글꼴", "가나다라마바사아자차카타파하\n고노도로모보소오조초코토포호"},
};
/* clang-format on */

const rcv_sample_text *rcv_sample_text_at(size_t index) {
  return index < RCV_COUNT_OF(texts) ? &texts[index] : NULL;
}

rcv_caption rcv_script_name(hb_script_t script) {
  /* Each starts with its code. */
  static const char *const names[] = {
      "Arab Arabic",     "Armn Armenian",  "Beng Bengali",
      "Bopo Bopomofo",   "Brai Braille",   "Cans Canadian syllabics",
      "Cher Cherokee",   "Copt Coptic",    "Cyrl Cyrillic",
      "Deva Devanagari", "Ethi Ethiopic",  "Geor Georgian",
      "Goth Gothic",     "Grek Greek",     "Gujr Gujarati",
      "Guru Gurmukhi",   "Hang Hangul",    "Hani Han",
      "Hebr Hebrew",     "Hira Hiragana",  "Ital Old Italic",
      "Java Javanese",   "Kana Katakana",  "Khmr Khmer",
      "Knda Kannada",    "Laoo Lao",       "Latn Latin",
      "Lisu Lisu",       "Mlym Malayalam", "Mong Mongolian",
      "Mymr Myanmar",    "Nkoo N’Ko",      "Ogam Ogham",
      "Orya Odia",       "Runr Runic",     "Sinh Sinhala",
      "Syrc Syriac",     "Taml Tamil",     "Telu Telugu",
      "Tfng Tifinagh",   "Thaa Thaana",    "Thai Thai",
      "Tibt Tibetan",    "Vaii Vai",       "Yiii Yi"};
  enum { CODE_LENGTH = 4 };
  rcv_caption name = {0};
  for (size_t i = 0; i < RCV_COUNT_OF(names); i++)
    if (hb_tag_from_string(names[i], CODE_LENGTH) == (hb_tag_t)script)
      rcv_caption_add(&name, "%s", names[i] + CODE_LENGTH + 1);
  if (!*name.text) hb_tag_to_string((hb_tag_t)script, name.text);
  return name;
}
