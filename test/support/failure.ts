/** A refused request's status beside its error's code and message. */
export async function failure(pending: Promise<Response>) {
  const response = await pending
  const { error } = await response.json()
  return { status: response.status, ...error }
}
