declare module 'unicode-property-aliases' {
  const aliases: Map<string, string>;
  export default aliases;
}

declare module 'unicode-property-value-aliases' {
  const aliases: Map<string, Map<string, string>>;
  export default aliases;
}
