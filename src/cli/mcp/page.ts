import * as z from 'zod';

export const PAGE = {
  offset: z.int().min(0).default(0).describe('The nextOffset of the page before'),
  limit: z.int().min(1).max(100).default(20),
};

export function pageOf<Item>(
  items: readonly Item[],
  { offset, limit }: { offset: number; limit: number },
): { total: number; items: Item[]; nextOffset?: number } {
  return {
    total: items.length,
    items: items.slice(offset, offset + limit),
    nextOffset: offset + limit < items.length ? offset + limit : undefined,
  };
}
