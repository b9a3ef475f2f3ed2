import { expect, test } from 'vitest';
import { emptyScenario } from '../../src/scenario/check.js';
import { layOver, messagesOf, refusal } from '../files/helpers.js';
import { smallScenario } from '../scenario/fixtures.js';

const stores = (header, rows) =>
  layOver(
    'stores.csv',
    [`Store;${header}`, ...rows.map((row, at) => `S${at};${row}`)].join('\n'),
    {},
    emptyScenario(),
  );

/** Each row ends in where it lies, to a degree. */
async function expectPlaces(header, rows) {
  const result = await stores(
    header,
    rows.map(([cells]) => cells),
  );
  const found = result.scenario.retailers.map(({ latitude, longitude }, at) => [
    rows[at][0],
    Math.round(latitude),
    Math.round(longitude),
  ]);
  expect(found).toEqual(rows);
  return result;
}

test('finds towns in local and English spellings, by region and country', async () => {
  const result = await expectPlaces('City;Region;Country', [
    ['München;;DE', 48, 12],
    ['Munich;Bavaria;Germany', 48, 12],
    ['MUENCHEN;Bayern;Deutschland', 48, 12],
    ['Cologne;NRW;DEU', 51, 7],
    ['Koln;North;D', 51, 7],
    ['Frankfurt a.M.;;DE', 50, 9],
    ['Frankfurt;Hessen;DE', 50, 9],
    ['Frankfurt;BB;DE', 52, 15],
    ['Frankfurt (Oder);;DE', 52, 15],
    ['20095 Hamburg;;DE', 54, 10],
    ['Berlin-Spandau;;DE', 53, 13],
    ['Halle;Sachsen-Anhalt;DE', 51, 12],
    ['Giessen;;DE', 51, 9],
    ['Wien;;Österreich', 48, 16],
    ['Lodz;;Polska', 52, 19],
    ['Warszawa;Mazowieckie;PL', 52, 21],
    ['København;;Danmark', 56, 13],
    ['Genf;GE;Schweiz', 46, 6],
    ['Milano;MI;Italia', 45, 9],
    ['St Etienne;;France', 45, 4],
    ['Paris 15e;Île-de-France;FR', 49, 2],
    ['Sevilla;Andalucía;España', 37, -6],
    ['Den Haag;Zuid-Holland;NL', 52, 4],
    ['Newcastle upon Tyne;Tyne and Wear;UK', 55, -2],
    ['Springfield;IL;USA', 40, -90],
    ['Springfield;Massachusetts;', 42, -73],
    ['Portland, ME;;US', 44, -70],
    ['St. Louis;MO;', 39, -90],
    ['New York;NY;United States', 41, -74],
    ['Washington;DC;US', 39, -77],
    ['London;ON;Canada', 43, -81],
    ['Montreal;QC;CA', 46, -74],
    ['Perth;WA;Australia', -32, 116],
    ['Sao Paulo;SP;Brasil', -24, -47],
    ['北京;;中国', 40, 116],
    ["Xi'an;Shaanxi;China", 34, 109],
    ['Bangalore;;India', 13, 78],
  ]);
  expect(messagesOf(result)).toContain('Placed 37 retailers');
});

test('takes whole addresses, and the postal codes of the United States', async () => {
  await expectPlaces('Address', [
    ['Hauptstr. 5, 04109 Leipzig', 51, 12],
    ['12 Elm St, Springfield, MO 65806', 37, -93],
    ['3 rue Neuve, Lyon, France', 46, 5],
  ]);
  await expectPlaces('Town;ZIP;Country', [
    [';2108;US', 42, -71],
    ['Springfield;97477;', 44, -123],
    ['Berlin;10115;DE', 53, 13],
  ]);
});

test.each([
  [
    ['Dallas', 33, -97],
    ['Houston', 30, -95],
    ['Austin', 30, -98],
    ['Paris', 34, -96],
  ],
  [
    ['Hamburg', 54, 10],
    ['Milan', 45, 9],
    ['Cologne', 51, 7],
    ['Paris', 49, 2],
  ],
  [
    ['Seattle', 48, -122],
    ['Spokane', 48, -117],
    ['Tacoma', 47, -122],
    ['Portland', 46, -123],
  ],
  [
    ['Madrid', 40, -4],
    ['Zaragoza', 42, -1],
    ['Bilbao', 43, -3],
    ['Valencia', 39, -0],
    ['Córdoba', 38, -5],
  ],
])('settles shared names by the other rows: %j', (...rows) => expectPlaces('City', rows));

test.each([
  [['Springfield;US'], /"Springfield" could be .*Springfield, Missouri, US.*Springfield, Illinois, US/],
  [['Seattle;US', 'Boston;US', 'Portland;US'], /row 4.*Oregon.*Maine/],
  [['Neustadt;DE', 'Hamburg;DE', 'München;DE'], /row 2.*could be/],
  [['Hambrug;DE'], /No town "Hambrug" is known in DE/],
  [['Hamburg;Atlantis'], /country "Atlantis"/],
])('refuses to guess at %j', async (rows, message) => {
  expect((await refusal(stores('City;Country', rows))).message).toMatch(message);
});

test('lets given coordinates win, but not 0, 0', async () => {
  await expectPlaces('City;Lat;Lon', [
    ['Nowhere;50;8', 50, 8],
    ['Leipzig;;', 51, 12],
    ['Dresden;0;0', 51, 14],
  ]);
  const { scenario, warnings } = await layOver('stores.csv', 'Store,City\n0001,Leipzig');
  expect([scenario.retailers, warnings]).toEqual([smallScenario().retailers, []]);
});
