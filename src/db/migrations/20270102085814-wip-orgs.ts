import { Migration } from '@mikro-orm/migrations';

export class Migration20270102085814 extends Migration {
  override up(): void {
    this.addSql(
      `create index organizations_words on organizations using gin (array_to_tsvector(array_remove(string_to_array((case when octet_length(name || ' ' || translate(name, '._+-&/,()"', '          ')) = length(name || ' ' || translate(name, '._+-&/,()"', '          ')) then lower((name || ' ' || translate(name, '._+-&/,()"', '          ')) collate "C") else left(normalize(regexp_replace(replace(replace(replace(replace(replace(translate(lower(normalize(name || ' ' || translate(name, '._+-&/,()"', '          '), nfkd)), 'ɓƁđĐðÐɗƊɖƉəƏǝƎɛƐħĦıɨƗƙƘłŁŋŊɲƝøØɔƆŧŦƴƳς’‘ʼʻẞÆŒÞΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩЂЄЅІЈЉЊЋЏАБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯҐҒҔҖҘҚҜҞҠҢҤҦҨҪҬҮҰҲҴҶҸҺҼҾӀӃӅӇӉӋӍӔӘӠӨӶӺӼӾԱԲԳԴԵԶԷԸԹԺԻԼԽԾԿՀՁՂՃՄՅՆՇՈՉՊՋՌՍՎՏՐՑՒՓՔՕՖ', 'bbddddddddeeeeeehhiiikkllnnnnoooottyyσ''''''''ßæœþαβγδεζηθικλμνξοπρστυφχψωђєѕіјљњћџабвгдежзиклмнопрстуфхцчшщъыьэюяґғҕҗҙқҝҟҡңҥҧҩҫҭүұҳҵҷҹһҽҿӏӄӆӈӊӌӎӕәӡөӷӻӽӿաբգդեզէըթժիլխծկհձղճմյնշոչպջռսվտրցւփքօֆ'), 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe'), 'þ', 'th'), 'и' || chr(774), 'й'), '[\\u0300-\\u036f\\u05b0-\\u05bd\\u05bf\\u05c1\\u05c2\\u05c7\\u064b-\\u0652]', '', 'g'), nfc), 500) end) || ' ' || slug || ' ' || replace(slug, '-', ' '), ' '), '')));`,
    );
    this.addSql(
      `create index organizations_suspended on organizations (directory_id, id) where suspended_at is not null;`,
    );
    this.addSql(
      `CREATE CONSTRAINT TRIGGER organizations_revoke_on_suspension AFTER UPDATE OF suspended_at ON organizations DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN ((new.suspended_at IS NOT NULL)) EXECUTE FUNCTION note_revocation()`,
    );
  }
}
