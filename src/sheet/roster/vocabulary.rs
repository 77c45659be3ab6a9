//! The words that learning platforms and offices use in class lists.

use std::collections::HashMap;
use std::sync::LazyLock;

/// What a column holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    StudentNumber,
    /// A bare "ID", which may be a platform's internal number.
    Id,
    Login,
    Email,
    Name,
    Given,
    Family,
    Role,
}

/// Headings as [`key`] writes them.
const HEADINGS: &[(Content, &str)] = &[
    (
        Content::StudentNumber,
        "studentid studentnumber studentno studentnr studentidnumber idnumber sisuserid sisid \
         orgdefinedid matriculationnumber matriculationno matricno matriculation rollno \
         rollnumber registrationnumber matrikelnummer matrikelnr matrikel matrnr matnr mtknr \
         idnummer numérodidentification numéroétudiant númerodeid matricola matrícula \
         studentnummer 学号 學號 学生学号 学籍号",
    ),
    (Content::Id, "id userid"),
    (
        Content::Login,
        "login loginid loginname username sisloginid netid nutzername nutzernamen benutzername \
         anmeldename kennung benutzerkennung 用户名 账号",
    ),
    (
        Content::Email,
        "email emailaddress mail emailadresse mailadresse courriel adressedecourriel \
         direccióndecorreo 邮箱 电子邮件 电子邮箱 电子邮件地址 email地址",
    ),
    (
        Content::Name,
        "name names fullname student students studentname participant participants \
         lastnamefirstname firstnamelastname vollständigername namevorname nachnamevorname \
         vorundnachname teilnehmer teilnehmerin teilnehmende nom nombre nome naam 姓名 学生姓名",
    ),
    (
        Content::Given,
        "firstname firstnames first given givenname givennames forename forenames vorname \
         vornamen prénom voornaam 名 名字",
    ),
    (
        Content::Family,
        "lastname last surname family familyname nachname familienname zuname nomdefamille \
         apellido apellidos cognome achternaam 姓 姓氏",
    ),
    (Content::Role, "role roles rolle rollen rollestatus rolestatus status 角色"),
];

/// How the words for a role begin.
const STAFF: &str = "admin kursadmin gruppenadmin tutor kurstutor teach instructor lecturer \
    professor staff manager designer observer grader assistant dozent dozierend lehrend lehrer \
    lehrkr trainer kursleit leitung 教师 老师 助教";
const STUDENTS: &str =
    "student studierend member mitglied kursmitglied teilnehm participant autor leser 学生";

/// Headings of a group of people, as [`key`] writes them.
const GROUPS: &str = "lehrende dozenten dozierende tutoren tutorinnen studierende teachers \
    lecturers instructors tutors staff students";

/// Words in the title of a list.
const TITLES: &str = "class list roster course group liste teilnehmerliste kurs gruppe übung";

/// Rows that a platform adds to the people.
const PLACEHOLDERS: &str =
    "pointspossible möglichepunkte studenttest teststudent overallaverage total summe gesamt 合计";

/// A text without case, spaces and punctuation: `Matr.-Nr.` is `matrnr`.
pub(super) fn key(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn is_among(text: &str, words: &str) -> bool {
    let key = key(text);
    words.split(' ').any(|word| word == key)
}

/// What a heading announces. It may go on with a remark or a translation: `学号/Student ID`.
pub(super) fn content(heading: &str) -> Option<Content> {
    static BY_KEY: LazyLock<HashMap<&str, Content>> = LazyLock::new(|| {
        let entries = HEADINGS.iter().map(|&(content, words)| (words.split(' '), content));
        entries.flat_map(|(words, content)| words.map(move |word| (word, content))).collect()
    });
    let start = heading.split(['/', '(', '（']).next().unwrap_or(heading);
    [heading, start].iter().find_map(|text| BY_KEY.get(key(text).as_str())).copied()
}

/// Whether a list of roles is that of someone who teaches and does not also study.
pub(super) fn is_staff(roles: &str) -> bool {
    let roles = roles.to_lowercase();
    let has = |stems: &str| {
        let mut words = roles.split(|c: char| !c.is_alphanumeric());
        words.any(|word| stems.split(' ').any(|stem| word.starts_with(stem)))
    };
    (has(STAFF) || roles == "ta") && !has(STUDENTS)
}

pub(super) fn is_group(text: &str) -> bool {
    is_among(text, GROUPS)
}

/// Whether a line is more likely the title of a list than a name.
pub(super) fn is_title(line: &str) -> bool {
    let has_word = line.split(' ').any(|word| is_among(word, TITLES));
    has_word
        || line.ends_with(':')
        || line.contains("名单")
        || line.contains(|c: char| c.is_ascii_digit())
}

pub(super) fn is_placeholder(name: &str) -> bool {
    is_among(name, PLACEHOLDERS) || key(name).ends_with("previewuser")
}
