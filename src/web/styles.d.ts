/** The bundler gathers these into `dist/web.css`. */
declare module '*.css';
