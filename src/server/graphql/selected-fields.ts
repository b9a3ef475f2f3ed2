import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  getNamedType,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  type SelectionSetNode,
} from 'graphql';

export interface ValidOperation {
  schema: GraphQLSchema;
  document: DocumentNode;
  operation: OperationDefinitionNode;
  variables?: Record<string, unknown> | null;
}

type Fragments = Record<string, FragmentDefinitionNode>;

export interface SelectedField {
  node: FieldNode;
  parent: string;
  /** Undefined for `__typename` and the other fields of introspection. */
  definition?: GraphQLField<unknown, unknown>;
  children: SelectedField[];
}

/** A valid selection as a tree, with its fragments written out. The schema has no interfaces or unions. */
export function selectedFields(
  set: SelectionSetNode | undefined,
  type: GraphQLNamedType | undefined,
  fragments: Fragments,
): SelectedField[] {
  return (set?.selections ?? []).flatMap((node) => {
    if (node.kind !== Kind.FIELD) {
      const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : fragments[node.name.value];
      return selectedFields(fragment.selectionSet, type, fragments);
    }
    const definition = isObjectType(type) ? type.getFields()[node.name.value] : undefined;
    const children = selectedFields(node.selectionSet, getNamedType(definition?.type), fragments);
    return { node, parent: type?.name ?? '', definition, children };
  });
}
