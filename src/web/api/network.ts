/** The places and demand of one revision of a scenario: what a map needs, whatever the plan. */
import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { allPages, request } from './client.js';
import { graphql, type ResultOf } from './graphql.js';
import { IMMUTABLE } from './hooks.js';

const DCS = graphql(`
  query NetworkDcs($id: ID!, $revision: Int!, $first: Int!, $after: String) {
    scenario(id: $id, revision: $revision) {
      dcs(first: $first, after: $after) {
        nodes {
          code
          name
          latitude
          longitude
          status
          fixedCost
          capacity
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);

const RETAILERS = graphql(`
  query NetworkRetailers($id: ID!, $revision: Int!, $first: Int!, $after: String) {
    scenario(id: $id, revision: $revision) {
      retailers(first: $first, after: $after) {
        nodes {
          code
          name
          latitude
          longitude
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);

const DEMAND = graphql(`
  query NetworkDemand($id: ID!, $revision: Int!, $first: Int!, $after: String) {
    scenario(id: $id, revision: $revision) {
      demand(first: $first, after: $after) {
        nodes {
          retailer {
            code
          }
          product {
            code
          }
          mean
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);

const PRODUCTS = graphql(`
  query NetworkProducts($id: ID!, $revision: Int!) {
    scenario(id: $id, revision: $revision) {
      settings {
        distanceUnit
        currency
        spaceUnit
      }
      plants {
        nodes {
          code
          name
          latitude
          longitude
        }
      }
      products {
        nodes {
          code
          name
          zone
        }
      }
    }
  }
`);

export type Dc = NonNullable<ResultOf<typeof DCS>['scenario']>['dcs']['nodes'][number];
export type Place = Pick<Dc, 'code' | 'name' | 'latitude' | 'longitude'>;

export interface Position {
  latitude: number;
  longitude: number;
}

/** Mean units a day that go to a retailer, and from which DC if a plan says so. */
export interface Flow {
  retailer: string;
  product: string;
  units: number;
  dc?: string;
}

export interface Network {
  dcs: Dc[];
  retailers: Place[];
  products: Pick<Place, 'code' | 'name'>[];
  plants: Place[];
  zones: { code: string }[];
  demand: Flow[];
  distanceUnit: string;
  currency: string | null;
  spaceUnit: string | null;
}

export interface RevisionRef {
  id: string;
  revision: number;
}

async function readNetwork(at: RevisionRef): Promise<Network> {
  const [dcs, retailers, demand, { scenario }] = await Promise.all([
    allPages(async (page) => (await request(DCS, { ...at, ...page })).scenario?.dcs),
    allPages(async (page) => (await request(RETAILERS, { ...at, ...page })).scenario?.retailers),
    allPages(async (page) => (await request(DEMAND, { ...at, ...page })).scenario?.demand),
    request(PRODUCTS, at),
  ]);
  const products = scenario?.products.nodes ?? [];
  return {
    dcs,
    retailers,
    products,
    plants: scenario?.plants.nodes ?? [],
    zones: [...new Set(products.flatMap(({ zone }) => zone ?? []))].map((code) => ({ code })),
    demand: demand.map(({ retailer, product, mean }) => ({
      retailer: retailer.code,
      product: product.code,
      units: mean,
    })),
    distanceUnit: scenario?.settings.distanceUnit === 'MI' ? 'mi' : 'km',
    currency: scenario?.settings.currency ?? null,
    spaceUnit: scenario?.settings.spaceUnit ?? null,
  };
}

/** While a new revision is read, the one before stays on screen. */
export function useNetwork({ id, revision }: RevisionRef): UseQueryResult<Network> {
  return useQuery({
    queryKey: ['network', id, revision],
    queryFn: () => readNetwork({ id, revision }),
    placeholderData: keepPreviousData,
    ...IMMUTABLE,
  });
}
