import {
  QueryClient,
  useMutation,
  type UseMutationResult,
  useQuery,
  type UseQueryOptions,
  type UseQueryResult,
} from '@tanstack/react-query';
import { print } from 'graphql';
import { useEffect } from 'react';
import { ApiError, request } from './client.js';
import type { Operation } from './graphql.js';

export const queryClient = new QueryClient({
  defaultOptions: {
    // A server on this machine is there even when the browser says that it is offline.
    queries: {
      networkMode: 'always',
      retry: (failures, error) => failures < 2 && error instanceof ApiError && error.isTransient,
    },
    mutations: { networkMode: 'always' },
  },
});

/** For what is read at one revision, and so never changes. */
export const IMMUTABLE = { staleTime: 'static' } as const;

/** How often a list that shows unfinished work is read again. */
export const POLL_MS = 1500;

export function useGraphql<Result, Variables>(
  operation: Operation<Result, Variables>,
  variables: NoInfer<Variables>,
  options?: Omit<UseQueryOptions<NoInfer<Result>>, 'queryKey' | 'queryFn'>,
): UseQueryResult<Result> {
  return useQuery({
    queryKey: [print(operation), variables],
    queryFn: () => request(operation, variables),
    ...options,
  });
}

/** Something that changes the server's data. However it ends, it is pending until the screen has been read again. */
export function useAction<Result, Input = void>(
  perform: (input: Input) => Promise<Result>,
): UseMutationResult<Result, Error, Input> {
  return useMutation({ mutationFn: perform, onSettled: () => queryClient.invalidateQueries() });
}

const CATCH_UP_MS = 250;

/** Reads a query again for as long as events say that it is behind. However fast they come, one read runs at a time. */
export function useCatchUp({ isFetching, isError, refetch }: UseQueryResult, isBehind: boolean): void {
  useEffect(() => {
    if (!isBehind || isFetching) return;
    const timer = setTimeout(() => void refetch(), isError ? POLL_MS : CATCH_UP_MS);
    return () => clearTimeout(timer);
  }, [isBehind, isFetching, isError, refetch]);
}
